<?xml version="1.0" encoding="UTF-8"?>
<!-- The Protégé plugin: one OSGi bundle that holds the OWL API bridge and the scops binary. -->
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>scops</groupId>
    <artifactId>scops-bridge</artifactId>
    <version>0.1.0</version>
  </parent>

  <artifactId>scops-protege</artifactId>
  <packaging>bundle</packaging>
  <name>Scops for Protégé</name>

  <properties>
    <protege.version>5.6.5</protege.version>
    <!-- The Protégé that the tests start. -->
    <protege.home>${project.build.directory}/protege</protege.home>
  </properties>

  <dependencies>
    <dependency>
      <groupId>scops</groupId>
      <artifactId>scops-owlapi</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>edu.stanford.protege</groupId>
      <artifactId>protege-editor-owl</artifactId>
      <version>${protege.version}</version>
      <scope>provided</scope>
    </dependency>
    <!-- Protégé runs on these two, but none of its modules names them. -->
    <dependency>
      <groupId>org.eclipse.platform</groupId>
      <artifactId>org.eclipse.equinox.supplement</artifactId>
      <version>1.7.0</version>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>org.osgi</groupId>
      <artifactId>org.osgi.service.log</artifactId>
      <version>1.3.0</version>
      <scope>test</scope>
    </dependency>
  </dependencies>

  <build>
    <finalName>scops-protege</finalName>
    <resources>
      <resource>
        <directory>src/main/resources</directory>
        <filtering>true</filtering>
      </resource>
      <resource>
        <directory>../../docs/licences</directory>
        <targetPath>META-INF/licences</targetPath>
      </resource>
    </resources>

    <plugins>
      <plugin>
        <groupId>org.codehaus.mojo</groupId>
        <artifactId>exec-maven-plugin</artifactId>
        <version>3.5.0</version>
        <executions>
          <execution>
            <id>strip-the-binary-into-the-jar</id>
            <phase>prepare-package</phase>
            <goals><goal>exec</goal></goals>
            <configuration>
              <executable>strip</executable>
              <arguments>
                <argument>-o</argument>
                <argument>${project.build.outputDirectory}/scops/protege/scops</argument>
                <argument>${scops.binary}</argument>
              </arguments>
            </configuration>
          </execution>
        </executions>
      </plugin>

      <plugin>
        <groupId>org.apache.felix</groupId>
        <artifactId>maven-bundle-plugin</artifactId>
        <version>5.1.9</version>
        <extensions>true</extensions>
        <configuration>
          <instructions>
            <!-- Protégé reads the plugin.xml of singletons only. -->
            <Bundle-SymbolicName>scops.protege;singleton:=true</Bundle-SymbolicName>
            <Bundle-Name>Scops</Bundle-Name>
            <Embed-Dependency>scops-owlapi;inline=true</Embed-Dependency>
            <Export-Package>!*</Export-Package>
            <Private-Package>scops.protege</Private-Package>
            <!-- The class of the tab is named only in plugin.xml. -->
            <Import-Package>
              org.protege.editor.owl.ui;version="[5.6,6)",
              org.protege.*;version="[5.6,6)", org.semanticweb.owlapi.*;version="[4.5,5)", *
            </Import-Package>
            <_noimportjava>true</_noimportjava>
          </instructions>
        </configuration>
      </plugin>

      <!-- Lays Protégé's own bundles out as its distribution does. -->
      <plugin>
        <artifactId>maven-dependency-plugin</artifactId>
        <version>3.8.1</version>
        <executions>
          <execution>
            <id>install-protege</id>
            <phase>pre-integration-test</phase>
            <goals><goal>copy-dependencies</goal></goals>
            <configuration>
              <outputDirectory>${protege.home}/bundles</outputDirectory>
              <stripVersion>true</stripVersion>
              <includeArtifactIds>
                protege-launcher, protege-common, protege-editor-core, protege-editor-owl,
                owlapi-osgidistribution, org.apache.felix.main, maven-artifact,
                org.eclipse.equinox.common, org.eclipse.equinox.registry, org.eclipse.equinox.supplement,
                slf4j-api, jul-to-slf4j, log4j-over-slf4j, logback-core, logback-classic,
                guava, jsr305, commons-io, org.apache.servicemix.bundles.javax-inject,
                org.eclipse.jgit, JavaEWAH, org.osgi.service.log,
                jaxb-api, javax.activation
              </includeArtifactIds>
            </configuration>
          </execution>
        </executions>
      </plugin>

      <plugin>
        <artifactId>maven-failsafe-plugin</artifactId>
        <version>3.5.2</version>
        <configuration>
          <systemPropertyVariables>
            <scops.binary>${scops.binary}</scops.binary>
            <scops.plugin>${project.build.directory}/${project.build.finalName}.jar</scops.plugin>
            <protege.home>${protege.home}</protege.home>
          </systemPropertyVariables>
        </configuration>
        <executions>
          <execution>
            <goals><goal>integration-test</goal><goal>verify</goal></goals>
          </execution>
        </executions>
      </plugin>
    </plugins>
  </build>
</project>
