<Entry value="0" text="Slice"/>
