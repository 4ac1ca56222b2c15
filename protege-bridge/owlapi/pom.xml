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

  <dependencies>
    <dependency>
      <groupId>net.sourceforge.owlapi</groupId>
      <artifactId>owlapi-impl</artifactId>
      <version>${owlapi.version}</version>
      <scope>provided</scope>
    </dependency>
  </dependencies>
</project>
