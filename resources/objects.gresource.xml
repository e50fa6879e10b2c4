<?xml version="1.0" encoding="UTF-8"?>
<gresources>
  <gresource prefix="/org/gatewright">
    <file compressed="true">line2-objects.tsv</file>
  </gresource>
</gresources>
