<Entry value="0" text="Slice"/>
<Entry value="2" text="Surface"/>
