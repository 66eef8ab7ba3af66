// Small operations on text, mostly for messages.
#pragma once

#include <string>
#include <string_view>
#include <vector>

namespace byparts {

std::string lower_case(std::string_view text);
std::string_view trimmed(std::string_view text);
std::string join(const std::vector<std::string>& words, std::string_view separator = ", ");

/// A letter or underscore, then letters, digits and underscores.
bool is_identifier(std::string_view text);
bool is_identifier_character(char character);

/// The text in single quotes, shortened if long, and with control characters made visible.
std::string in_quotes(std::string_view text);
/// The text with control characters, line breaks among them, written as `\x1b`.
std::string printable(std::string_view text);

/// What follows "unknown option 'x'": "; did you mean 'y'?" if one of `known` is near, otherwise
/// their list.
std::string suggestion(std::string_view word, const std::vector<std::string>& known);

/// Sixteen hexadecimal digits that tell texts apart, the same in every build.
std::string digest(std::string_view text);

/// The offset of the first byte that is not part of valid UTF-8, or npos.
std::size_t find_invalid_utf8(std::string_view text);

}  // namespace byparts
