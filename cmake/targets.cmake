# byparts_library(NAME SOURCES ... [PUBLIC ...] [PRIVATE ...] [TASKS ...] [TESTS ...])
#
# Defines the library byparts_NAME for one folder. TESTS are files of tests/NAME; they become the
# program test_NAME, linked to the library and to TEST_LIBRARIES.
#
# TASKS are stems of files in the folder's tasks/. They become the library byparts_NAME_tasks. Each
# defines `void byparts::register_NAME_STEM(Registry&)`, which the program calls in this order.
function(byparts_library name)
  cmake_parse_arguments(PARSE_ARGV 1 arg "" "" "SOURCES;PUBLIC;PRIVATE;TASKS;TESTS;TEST_LIBRARIES")
  add_library(byparts_${name} STATIC ${arg_SOURCES})
  target_link_libraries(byparts_${name} PUBLIC byparts_settings ${arg_PUBLIC} PRIVATE ${arg_PRIVATE})
  set_property(GLOBAL APPEND PROPERTY BYPARTS_LIBRARIES byparts_${name})

  if(arg_TASKS)
    add_library(byparts_${name}_tasks STATIC)
    foreach(stem ${arg_TASKS})
      target_sources(byparts_${name}_tasks PRIVATE tasks/${stem}.cpp)
      set_property(GLOBAL APPEND PROPERTY BYPARTS_REGISTRATIONS register_${name}_${stem})
    endforeach()
    target_link_libraries(byparts_${name}_tasks PUBLIC byparts_${name})
    # The files are short, so reading their headers is most of the work.
    set_target_properties(byparts_${name}_tasks PROPERTIES UNITY_BUILD ON UNITY_BUILD_BATCH_SIZE 0)
    set_property(GLOBAL APPEND PROPERTY BYPARTS_LIBRARIES byparts_${name}_tasks)
  endif()

  if(BYPARTS_TESTS AND arg_TESTS)
    list(TRANSFORM arg_TESTS PREPEND ${PROJECT_SOURCE_DIR}/tests/${name}/)
    add_executable(test_${name} ${arg_TESTS})
    target_link_libraries(test_${name} PRIVATE byparts_${name} test_main ${arg_TEST_LIBRARIES})
    set_target_properties(test_${name} PROPERTIES
                          RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/tests)
    add_test(NAME unit/${name} COMMAND test_${name})
  endif()
endfunction()
