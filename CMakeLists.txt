cmake_minimum_required(VERSION 3.25)
project(shadelab VERSION 0.1.0 DESCRIPTION "Headless batch rendering of lighting and shading" LANGUAGES C CXX)

option(SHADELAB_TESTS "Build the tests" ON)
option(SHADELAB_WERROR "Treat warnings as errors" OFF)
option(SHADELAB_FOLDER_UNITS "Compile each folder as one unit" ON)
set(SHADELAB_SANITIZE "" CACHE STRING "Sanitizers, as -fsanitize takes them")

if(NOT CMAKE_BUILD_TYPE)
    set(CMAKE_BUILD_TYPE Release CACHE STRING "" FORCE)
endif()
set(CMAKE_CXX_STANDARD 20)
set(CMAKE_CXX_STANDARD_REQUIRED ON)
set(CMAKE_CXX_EXTENSIONS OFF)
set(CMAKE_CXX_FLAGS_RELEASE "-O2 -ftree-vectorize")
set(CMAKE_EXPORT_COMPILE_COMMANDS ON)
set(CMAKE_RUNTIME_OUTPUT_DIRECTORY "${PROJECT_BINARY_DIR}")

include(cmake/dependencies.cmake)
include(cmake/folder_units.cmake)

# What all our own code is compiled with.
add_library(shadelab_options INTERFACE)
target_include_directories(shadelab_options INTERFACE "${PROJECT_SOURCE_DIR}")
target_compile_definitions(shadelab_options INTERFACE SHADELAB_VERSION="${PROJECT_VERSION}")
# Fused multiply-add rounds differently, and pictures must not depend on the processor that the build was for.
target_compile_options(shadelab_options INTERFACE -Wall -Wextra -Wpedantic -Wno-missing-field-initializers
    -ffp-contract=off)
if(SHADELAB_WERROR)
    target_compile_options(shadelab_options INTERFACE -Werror)
endif()
if(SHADELAB_SANITIZE)
    target_compile_definitions(shadelab_options INTERFACE SHADELAB_SANITIZED)
    target_compile_options(shadelab_options INTERFACE
        -fsanitize=${SHADELAB_SANITIZE} -fno-sanitize-recover=all -fno-omit-frame-pointer -g1
        "$<$<STREQUAL:$<TARGET_PROPERTY:TYPE>,STATIC_LIBRARY>:-O1>")  # the tests keep their own level
    target_link_options(shadelab_options INTERFACE -fsanitize=${SHADELAB_SANITIZE})
endif()

add_subdirectory(renderer)
add_subdirectory(server)
include(cmake/package.cmake)
if(SHADELAB_TESTS)
    enable_testing()
    add_subdirectory(tests)
endif()
if(SHADELAB_SANITIZE MATCHES "fuzzer")
    add_subdirectory(tests/fuzz)
endif()
