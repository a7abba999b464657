<?xml version="1.0" encoding="UTF-8"?>
<component type="desktop-application">
  <id>org.phaselab.PhaseLab</id>
  <metadata_license>CC0-1.0</metadata_license>
  <project_license>GPL-3.0-or-later</project_license>
  <name>PhaseLab</name>
  <summary>Phase-plane explorer for the classroom</summary>
  <description>
    <p>
      PhaseLab draws the orbits of numerical schemes over the true solution of a system of differential equations. Move
      a slider, and a class sees where a scheme makes a population negative, loses an equilibrium or invents one.
    </p>
    <ul>
      <li>Ready lessons on standard and nonstandard finite difference schemes</li>
      <li>Your own systems and schemes, typed as on a blackboard, and XPPAUT models</li>
      <li>Equilibria, nullclines, separatrices, limit cycles, basins and bifurcation diagrams</li>
      <li>Figures for slides and papers, from the window or from a script</li>
    </ul>
  </description>
  <launchable type="desktop-id">phaselab.desktop</launchable>
  <provides>
    <binary>phaselab</binary>
    <mediatype>text/x-xppaut-ode</mediatype>
  </provides>
  <content_rating type="oars-1.1"/>
</component>
