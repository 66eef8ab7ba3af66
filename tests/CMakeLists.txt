find_package(doctest REQUIRED)

add_library(test_main STATIC main.cpp)
target_link_libraries(test_main PUBLIC doctest::doctest byparts_framework)
target_compile_definitions(test_main PUBLIC DOCTEST_CONFIG_SUPER_FAST_ASSERTS
                           BYPARTS_SOURCE_DIR="${PROJECT_SOURCE_DIR}")

add_library(test_toys STATIC runner/toys.cpp)
target_link_libraries(test_toys PUBLIC byparts_framework)
target_compile_options(test_toys PRIVATE -O0)
