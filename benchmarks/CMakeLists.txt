add_executable(byparts-baselines EXCLUDE_FROM_ALL baselines.cpp)
target_link_libraries(byparts-baselines PRIVATE byparts_assembly)
# The baseline gets the best that the compiler can do for it.
target_compile_options(byparts-baselines PRIVATE -O3)
set_target_properties(byparts-baselines PROPERTIES RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})
