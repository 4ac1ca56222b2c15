<?xml version="1.0" encoding="UTF-8"?>
<!-- The launcher's settings and start levels, as in the Protégé distribution. -->
<launch>
  <systemProperties>
    <property name="org.protege.plugin.dir" value="plugins"/>
  </systemProperties>
  <frameworkProperties>
    <property name="org.osgi.framework.bootdelegation" value="sun.*,com.sun.*,javax.xml.*"/>
  </frameworkProperties>
  <bundles>
    <search path="bundles"/>
    <bundle name="protege-common.jar"/>
  </bundles>
  <bundles>
    <search path="bundles"/>
    <bundle name="org.eclipse.equinox.common.jar"/>
    <bundle name="org.eclipse.equinox.supplement.jar"/>
  </bundles>
  <bundles>
    <search path="bundles"/>
    <bundle name="org.eclipse.equinox.registry.jar"/>
    <bundle name="protege-editor-core.jar"/>
  </bundles>
  <bundles><search path="bundles"/></bundles>
  <bundles><search path="plugins"/></bundles>
</launch>
