<?xml version="1.0" encoding="UTF-8"?>
<suite name="rates" parallel="classes">
  <parameter name="deepmock.isolate.tests" value="class"/>
  <test name="whole">
    <packages>
      <package name="com.acme.whole"/>
    </packages>
  </test>
</suite>
