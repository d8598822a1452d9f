<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 http://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>com.acme</groupId>
    <artifactId>multi</artifactId>
    <version>1.0</version>
  </parent>

  <artifactId>shop</artifactId>
  <name>shop</name>
  <description>One test dependency and nothing else.</description>

  <dependencies>
    <dependency>
      <groupId>com.acme</groupId>
      <artifactId>rates</artifactId>
      <version>1.0</version>
    </dependency>
    <dependency>
      <groupId>io.deepmock</groupId>
      <artifactId>deepmock-junit</artifactId>
      <version>0.3.0</version>
      <scope>test</scope>
    </dependency>
  </dependencies>
</project>
