#pragma once

#include <algorithm>
#include <array>

#include "models/core/register_file.h"

namespace vsensor::mt9v034 {

// What R0x07[15] swaps.
struct Context {
  Bits column_start;
  Bits row_start;
  Bits height;
  Bits width;
  Bits horizontal_blank;
  Bits vertical_blank;
  // The first knee, the second knee and the whole exposure.
  std::array<Bits, 3> coarse;
  std::array<Bits, 3> fine;
  std::uint16_t knee_control = 0;
  std::uint16_t read_mode = 0;
  std::uint16_t first_voltage = 0;  // V1; V2 to V4 follow it.
  std::uint16_t gain_register = 0;
  int shift = 0;  // Of its fields in the registers that both contexts share.

  constexpr Bits shutter() const { return coarse[2]; }
  constexpr Bits fine_shutter() const { return fine[2]; }
  constexpr Bits t2_shift() const { return {knee_control, 3, 0}; }
  constexpr Bits t3_shift() const { return {knee_control, 7, 4}; }
  constexpr Bits automatic_knees() const { return {knee_control, 8, 8}; }
  constexpr Bits single_knee() const { return {knee_control, 9, 9}; }
  constexpr Bits row_bin() const { return {read_mode, 1, 0}; }
  constexpr Bits column_bin() const { return {read_mode, 3, 2}; }
  constexpr Bits row_flip() const { return {read_mode, 4, 4}; }
  constexpr Bits column_flip() const { return {read_mode, 5, 5}; }
  // Context B lacks these two, so there they read 0.
  constexpr Bits show_dark_rows() const { return {read_mode, 6, 6}; }
  constexpr Bits show_dark_columns() const { return {read_mode, 7, 7}; }
  constexpr Bits voltage(int index) const {
    return {static_cast<std::uint16_t>(first_voltage + index)};
  }
  constexpr Bits gain() const { return {gain_register, 6, 0}; }
  constexpr Bits attenuate() const { return {gain_register, 15, 15}; }
  constexpr Bits hdr() const { return {0x0F, shift, shift}; }
  constexpr Bits adc_mode() const { return {0x1C, shift + 1, shift}; }
  constexpr Bits row_correction() const { return {0x70, shift, shift}; }
  constexpr Bits use_dark_average() const { return {0x70, shift + 1, shift + 1}; }
  constexpr Bits tile_gain(int tile) const {
    return {static_cast<std::uint16_t>(0x80 + tile), shift + 3, shift};
  }
  constexpr Bits aec() const { return {0xAF, shift, shift}; }
  constexpr Bits agc() const { return {0xAF, shift + 1, shift + 1}; }
};

// clang-format off
inline constexpr Context kA{{0x01}, {0x02}, {0x03}, {0x04}, {0x05}, {0x06},
    {{{0x08}, {0x09}, {0x0B}}}, {{{0xD3}, {0xD4}, {0xD5}}}, 0x0A, 0x0D, 0x31, 0x35, 0};
inline constexpr Context kB{{0xC9}, {0xCA}, {0xCB}, {0xCC}, {0xCD}, {0xCE},
    {{{0xCF}, {0xD0}, {0xD2}}}, {{{0xD6}, {0xD7}, {0xD8}}}, 0xD1, 0x0E, 0x39, 0x36, 8};
// clang-format on

// The registers of context B whose reset value no source gives.
inline constexpr std::array<std::uint16_t, 11> kGuessedInB{0x36, 0x39, 0x3A, 0x3B, 0xC9, 0xCC,
                                                           0xCD, 0xCE, 0xCF, 0xD0, 0xD2};

inline constexpr Bits kScanMode{0x07, 2, 0};
inline constexpr Bits kOperatingMode{0x07, 4, 3};
inline constexpr Bits kStereo{0x07, 5, 5};
inline constexpr Bits kStereoSlave{0x07, 6, 6};
inline constexpr Bits kParallelEnable{0x07, 7, 7};
inline constexpr Bits kSimultaneous{0x07, 8, 8};
inline constexpr Bits kDefectCorrection{0x07, 9, 9};
inline constexpr Bits kContextB{0x07, 15, 15};
inline constexpr Bits kRestart{0x0C, 0, 0};
inline constexpr Bits kRestartAuto{0x0C, 1, 1};
inline constexpr Bits kColourSensor{0x0F, 1, 1};
inline constexpr Bits kLedOff{0x1B, 0, 0};
inline constexpr Bits kLedInvert{0x1B, 1, 1};
inline constexpr Bits kGlobalPixelReset{0x20, 9, 9};
inline constexpr Bits kAdcReference{0x2C, 2, 0};
inline constexpr Bits kDarkAverage{0x42, 7, 0};
inline constexpr Bits kDarkLow{0x46, 7, 0};
inline constexpr Bits kDarkHigh{0x46, 15, 8};
inline constexpr Bits kManualBlack{0x47, 0, 0};
inline constexpr Bits kDarkFilter{0x47, 7, 5};
inline constexpr Bits kBlackOffset{0x48, 7, 0};
inline constexpr Bits kBlackStep{0x4C};
inline constexpr Bits kFilterType{0x6B, 11, 9};
inline constexpr Bits kRowConstant{0x71};
inline constexpr Bits kInvertLineValid{0x72, 0, 0};
inline constexpr Bits kInvertFrameValid{0x72, 1, 1};
inline constexpr Bits kXorLineValid{0x72, 2, 2};
inline constexpr Bits kContinuousLineValid{0x72, 3, 3};
inline constexpr Bits kInvertPixclk{0x72, 4, 4};
inline constexpr Bits kTestData{0x7F, 9, 0};
inline constexpr Bits kUseTestData{0x7F, 10, 10};
inline constexpr Bits kTestShade{0x7F, 12, 11};
inline constexpr Bits kTestEnable{0x7F, 13, 13};
inline constexpr Bits kFlipTestData{0x7F, 14, 14};
inline constexpr std::uint16_t kFirstTileX = 0x99;
inline constexpr std::uint16_t kFirstTileY = 0x9F;
inline constexpr Bits kDesiredBin{0xA5};
inline constexpr Bits kAecSkip{0xA6};
inline constexpr Bits kAecLowPass{0xA8};
inline constexpr Bits kAgcSkip{0xA9};
inline constexpr Bits kAgcLowPass{0xAA};
inline constexpr Bits kAgcMaxGain{0xAB};
inline constexpr Bits kAecMinRows{0xAC};
inline constexpr Bits kAecMaxRows{0xAD};
inline constexpr Bits kLvdsPowerDown{0xB1, 1, 1};
inline constexpr Bits kLvdsClockPowerDown{0xB2, 4, 4};
inline constexpr Bits kLvdsSyncPattern{0xB5, 0, 0};
inline constexpr Bits kLvdsTenBits{0xB6, 0, 0};
inline constexpr Bits kGainInUse{0xBA};
inline constexpr Bits kRowsInUse{0xBB};
inline constexpr Bits kCurrentBin{0xBC};
inline constexpr Bits kFieldBlank{0xBF};
inline constexpr Bits kMonitorFrames{0xC0};
inline constexpr Bits kMonitorMode{0xD9, 0, 0};
inline constexpr std::uint16_t kByteWiseAddress = 0xF0;
inline constexpr Bits kLock{0xFE};

inline constexpr int kUnlocked = 0xBEEF;
inline constexpr int kAllLocked = 0xDEAD;
inline constexpr int kReadModeLocked = 0xDEAF;

inline constexpr int kTilesPerSide = 5;
inline constexpr int kTiles = kTilesPerSide * kTilesPerSide;
constexpr Bits tile_weight(int tile) { return {static_cast<std::uint16_t>(0x80 + tile), 7, 4}; }

enum class OperatingMode { slave, master, snapshot };

inline const Context& context_of(const RegisterValues& values) {
  return values.is_set(kContextB) ? kB : kA;
}

// The value 2 is not a mode, and counts as snapshot.
inline OperatingMode mode_of(const RegisterValues& values) {
  return static_cast<OperatingMode>(std::min(values[kOperatingMode], 2));
}

RegisterTable register_table();

}  // namespace vsensor::mt9v034
