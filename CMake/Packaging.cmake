include(CMakePackageConfigHelpers)

set(config_dir "${CMAKE_INSTALL_LIBDIR}/cmake/FieldTextures")
configure_package_config_file("${CMAKE_CURRENT_LIST_DIR}/FieldTexturesConfig.cmake.in"
  FieldTexturesConfig.cmake INSTALL_DESTINATION "${config_dir}")
write_basic_package_version_file(FieldTexturesConfigVersion.cmake COMPATIBILITY SameMajorVersion)
install(FILES "${PROJECT_BINARY_DIR}/FieldTexturesConfig.cmake"
  "${PROJECT_BINARY_DIR}/FieldTexturesConfigVersion.cmake" DESTINATION "${config_dir}")

install(FILES LICENSE README.md DESTINATION "${CMAKE_INSTALL_DATAROOTDIR}/doc/fieldtextures")
install(DIRECTORY docs DESTINATION "${CMAKE_INSTALL_DATAROOTDIR}/doc/fieldtextures")

if(FIELDTEXTURES_PLUGIN AND CMAKE_SYSTEM_NAME STREQUAL "Linux")
  # ParaView loads what lies in plugins/ beside its executable.
  file(RELATIVE_PATH plugin_dir
    "/${CMAKE_INSTALL_BINDIR}/plugins" "/${CMAKE_INSTALL_LIBDIR}/FieldTextures")
  file(CREATE_LINK "${plugin_dir}" "${PROJECT_BINARY_DIR}/plugin-link" SYMBOLIC)
  install(FILES "${PROJECT_BINARY_DIR}/plugin-link"
    DESTINATION "${CMAKE_INSTALL_BINDIR}/plugins" RENAME FieldTextures)

  # The plugin fits only the ParaView that it was built against.
  math(EXPR next_minor "${ParaView_VERSION_MINOR} + 1")
  set(CPACK_DEBIAN_PACKAGE_DEPENDS "paraview (>= ${ParaView_VERSION_MAJOR}.${ParaView_VERSION_MINOR})")
  string(APPEND CPACK_DEBIAN_PACKAGE_DEPENDS
    ", paraview (<< ${ParaView_VERSION_MAJOR}.${next_minor}), python3-paraview, python3-numpy"
    ", python3-xarray, python3-netcdf4, python3-pyproj, python3-pint, python3-pandas"
    ", python3-charset-normalizer, python3-nibabel, python3-pil")
  set(CPACK_DEBIAN_PACKAGE_RECOMMENDS "python3-matplotlib, python3-cartopy, ffmpeg")
endif()

set(CPACK_GENERATOR DEB)
set(CPACK_PACKAGE_NAME fieldtextures)
set(CPACK_PACKAGE_CONTACT "The FieldTextures maintainers")
set(CPACK_PACKAGE_DESCRIPTION_SUMMARY "dense textures and packed glyphs for ParaView")
set(CPACK_PACKAGE_DESCRIPTION
  "Line integral convolution, spot noise, ellipse packing, PUPs and steerable
texture synthesis for vector and tensor fields. The source is BSD-3-Clause.
These binaries contain CGAL triangulations, so they are GPL-3.0-or-later.")
set(CPACK_DEBIAN_PACKAGE_SECTION science)
set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ON)
set(CPACK_DEBIAN_PACKAGE_CONTROL_EXTRA "${CMAKE_CURRENT_LIST_DIR}/Debian/prerm")
set(CPACK_DEBIAN_PACKAGE_CONTROL_STRICT_PERMISSION ON)
set(CPACK_STRIP_FILES ON)
include(CPack)
