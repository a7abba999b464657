<?xml version="1.0" encoding="UTF-8"?>
<!-- Scenes get no type of their own: that would claim every TOML file. -->
<mime-info xmlns="http://www.freedesktop.org/standards/shared-mime-info">
  <mime-type type="text/x-xppaut-ode">
    <comment>XPPAUT model</comment>
    <sub-class-of type="text/plain"/>
    <glob pattern="*.ode"/>
  </mime-type>
</mime-info>
