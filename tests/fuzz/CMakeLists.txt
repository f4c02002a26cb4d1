# The program behind `./run fuzz`. The tests hold the same targets, and check them without libFuzzer.
file(GLOB sources CONFIGURE_DEPENDS *.cpp)
list(FILTER sources EXCLUDE REGEX "_test\\.cpp$")
add_executable(shadelab_fuzz ${sources} ../support/files.cpp)
compile_by_folder(shadelab_fuzz)
target_compile_definitions(shadelab_fuzz PRIVATE SHADELAB_SOURCE="${PROJECT_SOURCE_DIR}")
target_compile_options(shadelab_fuzz PRIVATE -O1)
target_link_options(shadelab_fuzz PRIVATE -fsanitize=fuzzer)
target_link_libraries(shadelab_fuzz PRIVATE shadelab_server PkgConfig::turbojpeg ZLIB::ZLIB)
