file(GLOB_RECURSE sources CONFIGURE_DEPENDS */*.cpp)
add_library(shadelab_server STATIC ${sources})
compile_by_folder(shadelab_server)
target_link_libraries(shadelab_server
    PUBLIC shadelab_renderer Threads::Threads
    PRIVATE CLI11::CLI11 PkgConfig::hiredis PkgConfig::httplib PkgConfig::prometheus PkgConfig::seccomp PkgConfig::sqlite
            PkgConfig::zip spdlog::spdlog ZLIB::ZLIB)

add_executable(shadelab main.cpp)
target_link_libraries(shadelab PRIVATE shadelab_server)
