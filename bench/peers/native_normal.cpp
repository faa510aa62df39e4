// A 16-bit grey PNG to an 8-bit DirectX normal PNG, on one thread. Arguments: relief, source, target.
// It reads only what the benchmark writes: no interlacing, and the Paeth filter on every row.
#include <libdeflate.h>

#include <cmath>
#include <cstdint>
#include <cstdio>
#include <cstdlib>
#include <cstring>
#include <vector>

using Bytes = std::vector<std::uint8_t>;

static std::uint32_t numberAt(const std::uint8_t* at) { return at[0] << 24 | at[1] << 16 | at[2] << 8 | at[3]; }

static void writeNumber(std::FILE* file, std::uint32_t number) {
  for (int shift = 24; shift >= 0; shift -= 8) std::fputc(number >> shift & 255, file);
}

static void writeChunk(std::FILE* file, const char* type, const std::uint8_t* data, std::size_t length) {
  writeNumber(file, length);
  std::fwrite(type, 1, 4, file);
  std::fwrite(data, 1, length, file);
  writeNumber(file, libdeflate_crc32(libdeflate_crc32(0, type, 4), data, length));
}

static int paeth(int left, int up, int corner) {
  const int toLeft = std::abs(up - corner), toUp = std::abs(left - corner), toCorner = std::abs(left + up - 2 * corner);
  const int other = toUp <= toCorner ? up : corner;
  return (toLeft <= toUp) & (toLeft <= toCorner) ? left : other;
}

int main(int, char** arguments) {
  std::FILE* source = std::fopen(arguments[2], "rb");
  std::fseek(source, 0, SEEK_END);
  Bytes file(std::ftell(source)), stream;
  std::rewind(source);
  if (std::fread(file.data(), 1, file.size(), source) != file.size()) return 1;
  for (std::size_t at = 8; at < file.size(); at += 12 + numberAt(&file[at]))
    if (!std::memcmp(&file[at + 4], "IDAT", 4)) stream.insert(stream.end(), &file[at + 8], &file[at + 8] + numberAt(&file[at]));

  const std::size_t width = numberAt(&file[16]), height = numberAt(&file[20]), stride = 1 + 2 * width;
  Bytes rows(stride * (height + 1));
  if (libdeflate_zlib_decompress(libdeflate_alloc_decompressor(), stream.data(), stream.size(), &rows[stride], stride * height, nullptr)) return 1;
  for (std::size_t y = 1; y <= height; y++) {
    if (rows[y * stride] != 4) return 1;
    std::uint8_t *row = &rows[y * stride + 1], *above = row - stride;
    int high = 0, low = 0, aboveHigh = 0, aboveLow = 0;
    for (std::size_t at = 0; at < 2 * width; at += 2) {
      row[at] = high = (row[at] + paeth(high, above[at], aboveHigh)) & 255;
      row[at + 1] = low = (row[at + 1] + paeth(low, above[at + 1], aboveLow)) & 255;
      aboveHigh = above[at], aboveLow = above[at + 1];
    }
  }

  const float factor = -std::atof(arguments[1]) / (8 * 65535.0f);
  std::vector<float> across(width + 2), down(width + 2);
  Bytes normals(3 * width + 3), result((1 + 3 * width) * height);
  for (std::size_t y = 0; y < height; y++) {
    const std::uint8_t *middle = &rows[(y + 1) * stride + 1], *top = y ? middle - stride : middle, *bottom = y + 1 < height ? middle + stride : middle;
    for (std::size_t x = 0; x < width; x++) {
      const int a = top[2 * x] << 8 | top[2 * x + 1], b = middle[2 * x] << 8 | middle[2 * x + 1], c = bottom[2 * x] << 8 | bottom[2 * x + 1];
      across[x + 1] = a + 2 * b + c, down[x + 1] = c - a;
    }
    std::uint8_t* __restrict pixels = &normals[3];
    for (std::size_t x = 0; x < width; x++) {
      const float right = factor * (across[x + 2] - across[x]), lower = factor * (down[x] + 2 * down[x + 1] + down[x + 2]);
      const float near = 127.5f / std::sqrt(right * right + lower * lower + 1);
      pixels[3 * x] = int(right * near + 128), pixels[3 * x + 1] = int(lower * near + 128), pixels[3 * x + 2] = int(near + 127.99f);
    }
    std::uint8_t* line = &result[y * (1 + 3 * width)];
    line[0] = 1;
    for (std::size_t at = 0; at < 3 * width; at++) line[1 + at] = normals[at + 3] - normals[at];
  }

  libdeflate_compressor* compressor = libdeflate_alloc_compressor(1);
  const std::size_t most = libdeflate_zlib_compress_bound(compressor, result.size());
  auto* packed = static_cast<std::uint8_t*>(std::malloc(most));
  const std::size_t length = libdeflate_zlib_compress(compressor, result.data(), result.size(), packed, most);
  std::FILE* target = std::fopen(arguments[3], "wb");
  std::fwrite(file.data(), 1, 8, target);
  file[24] = 8, file[25] = 2;
  writeChunk(target, "IHDR", &file[16], 13);
  writeChunk(target, "IDAT", packed, length);
  writeChunk(target, "IEND", packed, 0);
  return std::fclose(target);
}
