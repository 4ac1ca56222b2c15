<?xml version="1.0" encoding="UTF-8"?>
<!-- The plain jar: an OWLReasoner for OWL API 4 and 5, with no other dependency. -->
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>scops</groupId>
    <artifactId>scops-bridge</artifactId>
    <version>0.1.0</version>
  </parent>

  <artifactId>scops-owlapi</artifactId>
  <name>Scops for the OWL API</name>

  <properties>
    <owlapi5.version>5.5.1</owlapi5.version>
  </properties>

  <dependencies>
    <dependency>
      <groupId>net.sourceforge.owlapi</groupId>
      <artifactId>owlapi-impl</artifactId>
      <version>${owlapi.version}</version>
      <scope>provided</scope>
    </dependency>
    <dependency>
      <groupId>net.sourceforge.owlapi</groupId>
      <artifactId>owlapi-apibinding</artifactId>
      <version>${owlapi.version}</version>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>net.sourceforge.owlapi</groupId>
      <artifactId>org.semanticweb.hermit</artifactId>
      <version>1.4.5.456</version>
      <scope>test</scope>
      <exclusions>
        <exclusion>
          <groupId>net.sourceforge.owlapi</groupId>
          <artifactId>owlapi-distribution</artifactId>
        </exclusion>
      </exclusions>
    </dependency>
  </dependencies>

  <build>
    <plugins>
      <plugin>
        <artifactId>maven-surefire-plugin</artifactId>
        <executions>
          <execution>
            <id>default-test</id>
            <configuration>
              <excludedGroups>owlapi5</excludedGroups>
              <systemPropertyVariables>
                <scops.owlapi>${owlapi.version}</scops.owlapi>
              </systemPropertyVariables>
            </configuration>
          </execution>
          <!-- The same class files again, with nothing of OWL API 4 on the class path. -->
          <execution>
            <id>owlapi5</id>
            <goals><goal>test</goal></goals>
            <configuration>
              <excludedGroups>once</excludedGroups>
              <reportNameSuffix>owlapi5</reportNameSuffix>
              <systemPropertyVariables>
                <scops.owlapi>${owlapi5.version}</scops.owlapi>
              </systemPropertyVariables>
              <classpathDependencyScopeExclude>test</classpathDependencyScopeExclude>
              <additionalClasspathDependencies>
                <dependency>
                  <groupId>org.junit.jupiter</groupId>
                  <artifactId>junit-jupiter</artifactId>
                  <version>${junit.version}</version>
                </dependency>
                <dependency>
                  <groupId>net.sourceforge.owlapi</groupId>
                  <artifactId>owlapi-apibinding</artifactId>
                  <version>${owlapi5.version}</version>
                </dependency>
                <dependency>
                  <groupId>net.sourceforge.owlapi</groupId>
                  <artifactId>org.semanticweb.hermit</artifactId>
                  <version>1.4.5.519</version>
                  <exclusions>
                    <exclusion>
                      <groupId>net.sourceforge.owlapi</groupId>
                      <artifactId>owlapi-distribution</artifactId>
                    </exclusion>
                  </exclusions>
                </dependency>
                <!-- The stock OWLlink client. Only its server half needs Jetty. -->
                <dependency>
                  <groupId>net.sourceforge.owlapi</groupId>
                  <artifactId>owllinkhttpxml</artifactId>
                  <version>2.0.0</version>
                  <exclusions>
                    <exclusion>
                      <groupId>net.sourceforge.owlapi</groupId>
                      <artifactId>owlapi-apibinding</artifactId>
                    </exclusion>
                    <exclusion>
                      <groupId>org.mortbay.jetty</groupId>
                      <artifactId>*</artifactId>
                    </exclusion>
                  </exclusions>
                </dependency>
              </additionalClasspathDependencies>
            </configuration>
          </execution>
        </executions>
      </plugin>
    </plugins>
  </build>
</project>
