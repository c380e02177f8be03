<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>mnpsrf</groupId>
    <artifactId>mnp-srf</artifactId>
    <version>0.1.0</version>
  </parent>

  <artifactId>diameter</artifactId>
  <description>The Diameter front end: a proxy that routes S6c by the number</description>

  <dependencies>
    <dependency>
      <groupId>mnpsrf</groupId>
      <artifactId>portability</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>mnpsrf</groupId>
      <artifactId>sigtran</artifactId>
      <version>${project.version}</version>
    </dependency>
  </dependencies>
</project>
