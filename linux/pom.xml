<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>mnpsrf</groupId>
    <artifactId>mnp-srf</artifactId>
    <version>0.1.0</version>
  </parent>

  <artifactId>linux</artifactId>
  <description>The socket calls of Linux that the JDK lacks</description>

  <dependencies>
    <dependency>
      <groupId>net.java.dev.jna</groupId>
      <artifactId>jna</artifactId>
    </dependency>
  </dependencies>
</project>
