#include "framework/files.hpp"

#include <fcntl.h>
#include <fmt/core.h>
#include <unistd.h>

#include <cerrno>
#include <memory>
#include <utility>

#include "framework/error.hpp"
#include "framework/text.hpp"

namespace byparts {
namespace {

std::string last_error() { return std::generic_category().message(errno); }

bool sync_to_disk(const std::filesystem::path& path) {
  const int descriptor = open(path.empty() ? "." : path.c_str(), O_RDONLY | O_CLOEXEC);
  if (descriptor < 0) return false;
  const bool synced = fsync(descriptor) == 0 || errno == EINVAL;  // Not every file system can.
  close(descriptor);
  return synced;
}

void append_utf8(std::string& text, unsigned code) {
  const int more = code < 0x80 ? 0 : code < 0x800 ? 1 : code < 0x10000 ? 2 : 3;
  text += static_cast<char>(more == 0 ? code : (0xff80U >> more) | code >> (6 * more));
  for (int i = more - 1; i >= 0; --i) text += static_cast<char>(0x80 | (code >> (6 * i) & 0x3f));
}

std::string from_utf16(std::string_view bytes, bool big_endian) {
  const auto unit = [&](std::size_t at) {
    const unsigned first = static_cast<unsigned char>(bytes[at]);
    const unsigned second = static_cast<unsigned char>(bytes[at + 1]);
    return big_endian ? first << 8 | second : second << 8 | first;
  };
  std::string text;
  for (std::size_t at = 0; at + 1 < bytes.size(); at += 2) {
    unsigned code = unit(at);
    if (code >> 10 == 0x36 && at + 3 < bytes.size() && unit(at + 2) >> 10 == 0x37) {
      at += 2;
      code = 0x10000 + ((code & 0x3ff) << 10 | (unit(at) & 0x3ff));
    }
    append_utf8(text, code);
  }
  if (bytes.size() % 2 != 0) text += '\xff';  // Half a character stays invalid.
  return text;
}

std::string decode_text(std::string bytes) {
  // Without a mark, UTF-16 shows by the zero byte of its first character.
  if (bytes.starts_with("\xff\xfe") || (bytes.size() > 1 && bytes[0] != 0 && bytes[1] == 0)) {
    bytes = from_utf16(bytes, false);
  } else if (bytes.starts_with("\xfe\xff") || (bytes.size() > 1 && bytes[0] == 0)) {
    bytes = from_utf16(bytes, true);
  }
  std::size_t at = 0;
  while (bytes.compare(at, 3, "\xef\xbb\xbf") == 0) at += 3;
  std::string text;
  for (; at < bytes.size(); ++at) {
    if (bytes[at] != '\r') {
      text += bytes[at];
    } else if (bytes[at + 1] != '\n') {
      text += '\n';
    }
  }
  return text;
}

}  // namespace

AtomicFile::AtomicFile(std::filesystem::path path)
    : path_(std::move(path)),
      temporary_(path_.parent_path() / ("." + path_.filename().string() + ".part")) {
  make_folders(path_.parent_path());
  unlink(temporary_.c_str());  // A killed run may have left one.
  stream_ = std::fopen(temporary_.c_str(), "wbxe");
  if (stream_ == nullptr) fail();
}

AtomicFile::~AtomicFile() {
  if (stream_ != nullptr) std::fclose(stream_);
  if (!temporary_.empty()) unlink(temporary_.c_str());
}

void AtomicFile::fail() const {
  const std::string reason = last_error();
  throw RunError(fmt::format("cannot write {}: {}", path_.string(), reason));
}

void AtomicFile::write(std::span<const std::byte> bytes) {
  if (!bytes.empty() && std::fwrite(bytes.data(), 1, bytes.size(), stream_) != bytes.size()) fail();
}

void AtomicFile::write(std::string_view text) { write(std::as_bytes(std::span(text))); }

void AtomicFile::commit(bool durable) {
  if (std::fclose(std::exchange(stream_, nullptr)) != 0) fail();
  if (durable && !sync_to_disk(temporary_)) fail();
  if (std::rename(temporary_.c_str(), path_.c_str()) != 0) fail();
  temporary_.clear();
  if (durable && !sync_to_disk(path_.parent_path())) fail();
}

void write_file(const std::filesystem::path& path, std::string_view text) {
  AtomicFile file(path);
  file.write(text);
  file.commit();
}

void write_csv(const std::filesystem::path& path, const std::vector<std::string>& columns,
               std::span<const double> values) {
  AtomicFile file(path);
  const auto end_of = [&](std::size_t i) { return (i + 1) % columns.size() == 0 ? '\n' : ','; };
  for (std::size_t i = 0; i < columns.size(); ++i) file.write(escape_csv(columns[i]) + end_of(i));
  for (std::size_t i = 0; i < values.size(); ++i) {
    file.write(fmt::format("{}{}", values[i], end_of(i)));
  }
  file.commit();
}

void make_folders(const std::filesystem::path& folder) {
  std::error_code error;
  if (!folder.empty()) std::filesystem::create_directories(folder, error);
  if (error) {
    throw RunError(
        fmt::format("cannot create the folder {}: {}", folder.string(), error.message()));
  }
}

std::string read_text_file(const std::filesystem::path& path, std::size_t max_bytes) {
  const auto fail = [&](const std::string& reason) {
    throw InputError(fmt::format("cannot read {}: {}", path.string(), reason));
  };
  const std::unique_ptr<std::FILE, int (*)(std::FILE*)> file(std::fopen(path.c_str(), "rbe"),
                                                             std::fclose);
  if (!file) fail(last_error());
  std::string bytes;
  std::string block(1 << 16, '\0');
  while (const std::size_t size = std::fread(block.data(), 1, block.size(), file.get())) {
    bytes.append(block, 0, size);
    if (bytes.size() > max_bytes) fail(fmt::format("it is over the limit of {} bytes", max_bytes));
  }
  if (std::ferror(file.get()) != 0) fail(last_error());
  return decode_text(std::move(bytes));
}

std::string escape_xml(std::string_view text) {
  std::string escaped;
  for (const char character : text) {
    if (character == '&') {
      escaped += "&amp;";
    } else if (character == '<') {
      escaped += "&lt;";
    } else if (character == '>') {
      escaped += "&gt;";
    } else if (std::string_view("\"'\t\n\r").find(character) != std::string_view::npos) {
      escaped += fmt::format("&#{};", static_cast<int>(character));
    } else {
      // XML cannot hold the other control characters in any form.
      escaped += static_cast<unsigned char>(character) < 0x20 ? '?' : character;
    }
  }
  return escaped;
}

std::string escape_csv(std::string_view text) {
  std::string field = text.find_first_of("=+-@\t\r") == 0 ? "'" : "";
  for (const char character : text) field.append(character == '"' ? 2 : 1, character);
  return field.find_first_of(",;\"\n\r\t") == std::string::npos ? field : '"' + field + '"';
}

std::string safe_file_name(std::string_view text) {
  std::string name;
  for (const char character : text) {
    const auto byte = static_cast<unsigned char>(character);
    if (is_identifier_character(character) || (character == '-' && !name.empty())) {
      name += character;
    } else {
      name += fmt::format("+{:02x}", byte);  // Not %, which viewers decode as in a URL.
    }
  }
  constexpr std::size_t longest = 80;
  if (name.size() > longest) name = name.substr(0, longest) + "+" + digest(text);
  return name.empty() ? "+" : name;
}

}  // namespace byparts
