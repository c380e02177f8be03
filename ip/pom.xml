<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>mnpsrf</groupId>
    <artifactId>mnp-srf</artifactId>
    <version>0.1.0</version>
  </parent>

  <artifactId>ip</artifactId>
  <description>The ENUM, SIP and MNPF front ends, and the server under them</description>

  <dependencies>
    <dependency>
      <groupId>mnpsrf</groupId>
      <artifactId>portability</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>mnpsrf</groupId>
      <artifactId>linux</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>io.netty</groupId>
      <artifactId>netty-codec-http2</artifactId>
    </dependency>
    <dependency>
      <groupId>com.fasterxml.jackson.core</groupId>
      <artifactId>jackson-databind</artifactId>
    </dependency>
    <dependency>
      <groupId>dnsjava</groupId>
      <artifactId>dnsjava</artifactId>
      <scope>test</scope>
    </dependency>
  </dependencies>
</project>
