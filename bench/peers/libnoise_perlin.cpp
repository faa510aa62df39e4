// Six octaves of Perlin noise, 8 cells across 4096 pixels, as a 16-bit raw height. Argument: the target.
#include <libnoise/noise.h>

#include <algorithm>
#include <cstdint>
#include <fstream>
#include <vector>

int main(int, char** arguments) {
  const int side = 4096;
  noise::module::Perlin field;
  field.SetFrequency(8);
  field.SetOctaveCount(6);
  std::vector<std::uint16_t> row(side);
  std::ofstream target(arguments[1], std::ios::binary);
  for (int y = 0; y < side; y++) {
    for (int x = 0; x < side; x++) {
      const double value = field.GetValue((x + 0.5) / side, (y + 0.5) / side, 0);
      row[x] = static_cast<std::uint16_t>(65535 * std::clamp(0.5 + value / 4, 0.0, 1.0));
    }
    target.write(reinterpret_cast<const char*>(row.data()), side * sizeof row[0]);
  }
}
