<?xml version="1.0" encoding="UTF-8"?>
<gresources>
  <gresource prefix="/org/gatewright">
    <file>style.css</file>
    <file alias="icons/scalable/apps/org.gatewright.Gatewright.svg">icons/org.gatewright.Gatewright.svg</file>
    <file alias="gtk/help-overlay.ui">ui/shortcuts.ui</file>
    <file>examples/boiler-house.gwp</file>
    <file>examples/brine-mixer.gwp</file>
    <file>examples/heating-circuit.gwp</file>
    <file>examples/heating-curve.gwp</file>
    <file>examples/humidifier.gwp</file>
    <file>examples/pump-overrun.gwp</file>
    <file>examples/substation.gwp</file>
    <file>examples/thermostat.gwp</file>
  </gresource>
</gresources>
