<?xml version="1.0" encoding="UTF-8"?>
<!-- The views of the Scops tab. -->
<layout>
  <VSNode splits="1.0">
    <CNode>
      <Component label="Conflicts">
        <Property id="pluginId" value="scops.protege.conflicts"/>
      </Component>
    </CNode>
  </VSNode>
</layout>
