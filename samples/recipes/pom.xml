<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 http://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>io.deepmock</groupId>
    <artifactId>deepmock-samples</artifactId>
    <version>0.3.0</version>
  </parent>

  <artifactId>deepmock-sample-recipes</artifactId>
  <name>deepmock-sample-recipes</name>
  <description>A short test for each everyday job.</description>

  <dependencies>
    <!-- For the manual's examples. -->
    <dependency>
      <groupId>io.deepmock</groupId>
      <artifactId>deepmock-sample-greeting</artifactId>
      <version>${project.version}</version>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>org.junit.platform</groupId>
      <artifactId>junit-platform-launcher</artifactId>
      <scope>test</scope>
    </dependency>
  </dependencies>
</project>
