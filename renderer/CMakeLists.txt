file(GLOB_RECURSE embedded CONFIGURE_DEPENDS RELATIVE "${PROJECT_SOURCE_DIR}"
    "${PROJECT_SOURCE_DIR}/shaders/*" "${PROJECT_SOURCE_DIR}/configs/conventions/*"
    "${PROJECT_SOURCE_DIR}/configs/figures/*.json" "${PROJECT_SOURCE_DIR}/server/web/playground/*")
list(APPEND embedded configs/materials.json configs/mistakes.json server/web/report.css
    server/http/openapi.json server/store/redis_store.lua server/store/schema-1.sql
    docker/gradescope/setup.sh docker/gradescope/run_autograder)
list(TRANSFORM embedded PREPEND "${PROJECT_SOURCE_DIR}/" OUTPUT_VARIABLE embedded_paths)
add_custom_command(
    OUTPUT embedded.cpp
    COMMAND "${CMAKE_COMMAND}" "-DROOT=${PROJECT_SOURCE_DIR}" "-DFILES=${embedded}" -DOUTPUT=embedded.cpp
            -P "${PROJECT_SOURCE_DIR}/cmake/embed.cmake"
    DEPENDS ${embedded_paths} "${PROJECT_SOURCE_DIR}/cmake/embed.cmake"
    COMMENT "Building shaders and data into the program"
    VERBATIM)

file(GLOB_RECURSE sources CONFIGURE_DEPENDS *.cpp)
add_library(shadelab_renderer STATIC ${sources})
compile_by_folder(shadelab_renderer)
target_sources(shadelab_renderer PRIVATE embedded.cpp)
target_link_libraries(shadelab_renderer
    PUBLIC shadelab_options fmt::fmt glm::glm nlohmann_json::nlohmann_json
    PRIVATE glad assimp::assimp GIF::GIF meshoptimizer::meshoptimizer OpenSSL::Crypto PkgConfig::isal PkgConfig::spng
            PkgConfig::stb PkgConfig::turbojpeg PkgConfig::zip "${GLU_LIBRARY}")
target_include_directories(shadelab_renderer SYSTEM PRIVATE ${typesetting_INCLUDE_DIRS})
