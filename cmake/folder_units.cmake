# Compiles each folder of a target's sources as one unit. Most of a file's time, in the compiler and in clang-tidy, goes
# to the same few headers. So private names must differ within a folder. The debug preset compiles file by file.
function(compile_by_folder target)
    get_target_property(sources ${target} SOURCES)
    foreach(source IN LISTS sources)
        get_filename_component(folder "${source}" DIRECTORY)
        get_filename_component(folder "${folder}" NAME)
        set_source_files_properties("${source}" PROPERTIES UNITY_GROUP "${folder}")
    endforeach()
    set_target_properties(${target} PROPERTIES UNITY_BUILD ${SHADELAB_FOLDER_UNITS} UNITY_BUILD_MODE GROUP)
endfunction()
