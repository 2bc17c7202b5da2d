cmake_minimum_required(VERSION 3.22)
project(Consumer LANGUAGES C CXX)

find_package(FieldTextures 1.0 REQUIRED)
add_executable(consumer main.cxx)
target_link_libraries(consumer PRIVATE FieldTextures::Filters)
