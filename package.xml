<?xml version="1.0" encoding="UTF-8"?>
<package format="1" xmlns="https://wiki.freecad.org/Package_Metadata">
  <name>springcad</name>
  <description>True-to-life parametric springs that follow their seats, with fit and stress checks.</description>
  <version>0.1.0</version>
  <date>2026-12-21</date>
  <maintainer email="">The springcad authors</maintainer>
  <license file="LICENSE">MIT</license>
  <icon>freecad_addon/springcad_freecad/icons/workbench.svg</icon>
  <pythonmin>3.11</pythonmin>
  <content>
    <workbench>
      <name>Springs</name>
      <classname>SpringWorkbench</classname>
      <subdirectory>freecad_addon</subdirectory>
      <freecadmin>0.20.0</freecadmin>
      <tag>spring</tag>
    </workbench>
  </content>
</package>
