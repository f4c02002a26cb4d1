# The libraries, all from the system. `run` lists Debian's packages for them.

find_package(PkgConfig REQUIRED)
find_package(Threads REQUIRED)
find_package(assimp REQUIRED)
find_package(CLI11 REQUIRED)
find_package(fmt REQUIRED)
find_package(GIF REQUIRED)
find_package(glm REQUIRED)
find_package(meshoptimizer REQUIRED)
find_package(nlohmann_json REQUIRED)
find_package(OpenSSL REQUIRED)
find_package(spdlog REQUIRED)
find_package(ZLIB REQUIRED)
pkg_check_modules(httplib REQUIRED IMPORTED_TARGET cpp-httplib)
pkg_check_modules(hiredis REQUIRED IMPORTED_TARGET hiredis)
pkg_check_modules(prometheus REQUIRED IMPORTED_TARGET prometheus-cpp-core)
pkg_check_modules(sqlite REQUIRED IMPORTED_TARGET sqlite3)
pkg_check_modules(isal REQUIRED IMPORTED_TARGET libisal)
pkg_check_modules(seccomp REQUIRED IMPORTED_TARGET libseccomp)
pkg_check_modules(zip REQUIRED IMPORTED_TARGET libzip)
pkg_check_modules(spng REQUIRED IMPORTED_TARGET spng)
pkg_check_modules(stb REQUIRED IMPORTED_TARGET stb)
pkg_check_modules(turbojpeg REQUIRED IMPORTED_TARGET libturbojpeg)
find_library(GLU_LIBRARY GLU REQUIRED)

# Only their headers are used. See renderer/typeset/late.hpp.
pkg_check_modules(typesetting REQUIRED pangocairo fontconfig)

# glad opens libEGL when a worker starts, so the program runs without it and can say what to install.
find_program(GLAD_PROGRAM glad REQUIRED)
set(glad_folder "${PROJECT_BINARY_DIR}/glad")
add_custom_command(
    OUTPUT "${glad_folder}/src/gl.c" "${glad_folder}/src/egl.c"
    COMMAND "${GLAD_PROGRAM}" --quiet --reproducible --out-path "${glad_folder}" --api gl:compatibility=4.5,egl=1.5
            --extensions EGL_EXT_device_base,EGL_EXT_device_drm,EGL_EXT_platform_base,EGL_EXT_platform_device,EGL_KHR_no_config_context
            c --loader
    COMMENT "Generating the OpenGL and EGL loader")
add_library(glad STATIC "${glad_folder}/src/gl.c" "${glad_folder}/src/egl.c")
file(MAKE_DIRECTORY "${glad_folder}/include")
target_include_directories(glad SYSTEM PUBLIC "${glad_folder}/include")
target_compile_definitions(glad PUBLIC EGL_NO_X11)
target_link_libraries(glad PUBLIC ${CMAKE_DL_LIBS})
