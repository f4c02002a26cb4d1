# `cmake --install`, and the Debian package that `./run package` makes with CPack.

include(GNUInstallDirs)
install(TARGETS shadelab)
# The manual links to the examples and the set-up files, so they keep their places.
install(FILES README.md TYPE DOC)
install(DIRECTORY docs configs docker TYPE DOC USE_SOURCE_PERMISSIONS PATTERN .env EXCLUDE)
install(FILES cmake/shadelab.service DESTINATION lib/systemd/system)

set(CPACK_GENERATOR DEB)
set(CPACK_STRIP_FILES ON)
set(CPACK_PACKAGE_CONTACT "The shadelab maintainers")
set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
set(CPACK_DEBIAN_PACKAGE_SECTION graphics)
set(CPACK_DEBIAN_PACKAGE_DESCRIPTION
    "Turns JSON scenes into pictures and lecture figures, compares images, and grades\nshading homework, with no GPU and no display.")
set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ON)
# These are opened while the program runs, so dpkg-shlibdeps cannot see them.
set(CPACK_DEBIAN_PACKAGE_DEPENDS "libegl1, libegl-mesa0, libgl1-mesa-dri, libpangocairo-1.0-0, fonts-dejavu-core")
set(CPACK_DEBIAN_PACKAGE_RECOMMENDS "fonts-noto-core, fonts-wqy-microhei")
set(CPACK_DEBIAN_PACKAGE_SUGGESTS redis-server)
include(CPack)
