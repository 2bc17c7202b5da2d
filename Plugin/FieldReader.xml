<ServerManagerConfiguration>
  <ProxyGroup name="sources">
    <!-- OpenDataFile takes the first reader by name. This one sorts last, so that scripts keep
         getting ParaView's own. -->
    <SourceProxy name="vectorFieldReader" label="Field Reader"
      class="fieldtextures_reader.FieldReader" si_class="vtkSIPythonSourceProxy">
      <Documentation short_help="Reads fields from netCDF, GRIB, GeoTIFF, FITS, tables and more.">
        Reads the vector and tensor fields that ParaView's own readers refuse or misread: netCDF by
        the CF conventions, GRIB, Zarr, GeoTIFF, FITS, the arrays of HDF5, MATLAB and NumPy, tables
        from spreadsheets and PIV programs, NIfTI and NRRD. It says in Output Messages what it
        guessed.
      </Documentation>

      <StringVectorProperty name="FileName" label="File Name" command="AddFileName"
        clean_command="RemoveAllFileNames" number_of_elements="0" repeat_command="1"
        animateable="0" panel_visibility="never">
        <FileListDomain name="files"/>
        <Documentation>
          One file, a time series, or a file for each component.
        </Documentation>
      </StringVectorProperty>

      <StringVectorProperty name="Field" label="Field" command="SetField"
        number_of_elements="1" default_values="">
        <Documentation>
          A variable, or components as U,V. All else on its grid is read too. By default,
          the likeliest field.
        </Documentation>
      </StringVectorProperty>

      <StringVectorProperty name="Select" label="Select" command="SetSelect"
        number_of_elements="1" default_values="">
        <Documentation>
          Values of further dimensions or columns, such as level=500 member=3. By default, the
          first of each dimension.
        </Documentation>
      </StringVectorProperty>

      <IntVectorProperty name="KeepLevels" label="Keep Levels" command="SetKeepLevels"
        number_of_elements="1" default_values="0">
        <BooleanDomain name="bool"/>
        <Documentation>
          Reads all levels of a grid as a volume, in place of one as a map.
        </Documentation>
      </IntVectorProperty>

      <IntVectorProperty name="KeepTable" label="Keep Table" command="SetKeepTable"
        number_of_elements="1" default_values="0" panel_visibility="advanced">
        <BooleanDomain name="bool"/>
        <Documentation>
          Gives a text file's rows as a table, so that a filter can choose other position columns.
        </Documentation>
      </IntVectorProperty>

      <DoubleVectorProperty name="TimestepValues" information_only="1" repeatable="1"
        command="GetTimestepValues">
        <TimeStepsInformationHelper/>
      </DoubleVectorProperty>

      <Hints>
        <ReaderFactory file_description="Vector and tensor fields"
          extensions="nc nc3 nc4 cdf ncdf netcdf csv tsv tab txt dat vec v3d tec asc nii nii.gz nrrd nhdr
            msh med rmed avs frd slf ser srf e exo ex2
            grib grib1 grib2 grb grb1 grb2 tif tiff flt h5 hdf5 he5 mat npy npz flo
            fits fit fts fits.gz fits.fz ovf omf"
          filename_patterns="wrfout* .zgroup .zmetadata zarr.json"/>
      </Hints>
    </SourceProxy>
  </ProxyGroup>
</ServerManagerConfiguration>
