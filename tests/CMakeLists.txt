find_package(GTest REQUIRED)
find_package(PNG REQUIRED)
find_package(rapidcheck REQUIRED)
include(GoogleTest)

file(GLOB support CONFIGURE_DEPENDS support/*.cpp reference/*.cpp)
add_library(shadelab_test_support STATIC ${support})
compile_by_folder(shadelab_test_support)
target_link_libraries(shadelab_test_support PUBLIC shadelab_server glad GTest::gmock PNG::PNG PkgConfig::turbojpeg
    PkgConfig::zip)
target_compile_options(shadelab_test_support PRIVATE -O1)
target_compile_definitions(shadelab_test_support
    PRIVATE SHADELAB_PROGRAM="$<TARGET_FILE:shadelab>" SHADELAB_SOURCE="${PROJECT_SOURCE_DIR}")
add_dependencies(shadelab_test_support shadelab)

file(GLOB cases CONFIGURE_DEPENDS renderer/*.cpp figures/*.cpp server/*.cpp end_to_end/*.cpp fuzz/*.cpp)
add_executable(shadelab_tests ${cases})
compile_by_folder(shadelab_tests)
target_link_libraries(shadelab_tests PRIVATE shadelab_test_support GTest::gmock_main PkgConfig::zip rapidcheck ZLIB::ZLIB)
target_compile_options(shadelab_tests PRIVATE -O0)  # halves their build time
gtest_discover_tests(shadelab_tests DISCOVERY_MODE PRE_TEST NO_PRETTY_VALUES
    PROPERTIES TIMEOUT 600 ENVIRONMENT "RC_PARAMS=seed=1")

add_test(NAME Playground.InChromium COMMAND npm test WORKING_DIRECTORY "${CMAKE_CURRENT_SOURCE_DIR}/playground")
set_tests_properties(Playground.InChromium
    PROPERTIES TIMEOUT 600 ENVIRONMENT "SHADELAB_PROGRAM=${PROJECT_BINARY_DIR}/shadelab")
