<StringVectorProperty name="ValuesInUse" label="Values In Use" command="GetValuesInUse"
  number_of_elements="1" default_values="" information_only="1">
  <Documentation>What the last update has taken for automatic properties.</Documentation>
</StringVectorProperty>

<StringVectorProperty name="LastError" label="Last Error" command="GetLastError"
  number_of_elements="1" default_values="" information_only="1">
  <Documentation>The error that ended the last update, if one did.</Documentation>
</StringVectorProperty>
