<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>mnpsrf</groupId>
    <artifactId>mnp-srf</artifactId>
    <version>0.1.0</version>
  </parent>

  <artifactId>portability</artifactId>
  <description>The core that every front end asks: who serves a number</description>

  <dependencies>
    <dependency>
      <groupId>mnpsrf</groupId>
      <artifactId>sigtran-config</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>mnpsrf</groupId>
      <artifactId>npdb</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>com.fasterxml.jackson.core</groupId>
      <artifactId>jackson-annotations</artifactId>
    </dependency>
    <dependency>
      <groupId>com.lmax</groupId>
      <artifactId>disruptor</artifactId>
      <version>4.0.0</version>
    </dependency>
  </dependencies>
</project>
