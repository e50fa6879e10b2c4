<?xml version="1.0" encoding="UTF-8"?>
<component type="desktop-application">
  <id>org.gatewright.Gatewright</id>
  <metadata_license>MIT</metadata_license>
  <project_license>MIT</project_license>
  <name>Gatewright</name>
  <summary>Draw, simulate and download control programs</summary>
  <developer_name>The Gatewright contributors</developer_name>
  <description>
    <p>
      Gatewright is a function-block editor and controller runtime for heating plant and small
      process control. Place and wire blocks, watch the values on the wires in simulation, and then
      download the drawing to a controller and change it there while the plant runs.
    </p>
  </description>
  <launchable type="desktop-id">org.gatewright.Gatewright.desktop</launchable>
  <provides>
    <binary>gatewright</binary>
    <mediatype>application/x-gatewright-project</mediatype>
  </provides>
  <content_rating type="oars-1.1"/>
</component>
