# cmake --install, and the Debian package that cpack makes. Models, lessons and the manual are inside the program.
set(desktopFiles ${PROJECT_SOURCE_DIR}/resources/install)
set(share ${CMAKE_INSTALL_DATAROOTDIR})

install(FILES ${PROJECT_SOURCE_DIR}/LICENSE ${desktopFiles}/copyright DESTINATION ${share}/doc/phaselab)
install(DIRECTORY ${PROJECT_SOURCE_DIR}/resources/help/ DESTINATION ${share}/doc/phaselab/manual)

if(NOT UNIX OR APPLE)
    return()
endif()

install(FILES ${desktopFiles}/phaselab.desktop DESTINATION ${share}/applications)
install(FILES ${desktopFiles}/org.phaselab.PhaseLab.metainfo.xml DESTINATION ${share}/metainfo)
install(FILES ${desktopFiles}/phaselab-mime.xml DESTINATION ${share}/mime/packages RENAME phaselab.xml)
install(FILES ${desktopFiles}/phaselab.svg DESTINATION ${share}/icons/hicolor/scalable/apps)
install(FILES ${desktopFiles}/phaselab.png DESTINATION ${share}/icons/hicolor/128x128/apps)

set(manPage ${CMAKE_CURRENT_BINARY_DIR}/phaselab.1)
configure_file(${desktopFiles}/phaselab.1.in ${manPage} @ONLY)
file(ARCHIVE_CREATE OUTPUT ${manPage}.gz PATHS ${manPage} FORMAT raw COMPRESSION GZip COMPRESSION_LEVEL 9)
install(FILES ${manPage}.gz DESTINATION ${CMAKE_INSTALL_MANDIR}/man1)

set(CPACK_GENERATOR DEB)
set(CPACK_PACKAGE_NAME phaselab)
# Debian insists on an address. Whoever publishes a package gives theirs with -DCPACK_PACKAGE_CONTACT.
set(CPACK_PACKAGE_CONTACT "PhaseLab maintainers <nobody@phaselab.invalid>" CACHE STRING "The package's maintainer")
set(CPACK_PACKAGE_DESCRIPTION_SUMMARY "phase-plane explorer for the classroom")
set(CPACK_PACKAGE_DESCRIPTION "PhaseLab draws the orbits of numerical schemes over the true solution of a
system of differential equations, and shows where each one loses positivity
or stability. It comes with lessons, and takes typed systems and XPPAUT models.")
set(CPACK_RESOURCE_FILE_LICENSE ${PROJECT_SOURCE_DIR}/LICENSE)
set(CPACK_STRIP_FILES ON)
set(CPACK_VERBATIM_VARIABLES ON)
set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
set(CPACK_DEBIAN_PACKAGE_SECTION math)
set(CPACK_DEBIAN_PACKAGE_CONTROL_STRICT_PERMISSION ON)
set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ON)
# What is loaded at run time, so that dpkg-shlibdeps cannot see it.
set(CPACK_DEBIAN_PACKAGE_DEPENDS "qt6-qpa-plugins, fonts-dejavu-core")
set(CPACK_DEBIAN_PACKAGE_SUGGESTS qt6-wayland)
include(CPack)
