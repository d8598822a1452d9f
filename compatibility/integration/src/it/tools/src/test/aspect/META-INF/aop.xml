<aspectj>
  <aspects>
    <aspect name="com.acme.fees.Tracing"/>
  </aspects>
  <weaver>
    <include within="com.acme.fees.*"/>
  </weaver>
</aspectj>
