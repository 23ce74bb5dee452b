#pragma once

#include <array>

#include "models/core/register_table.h"

namespace vsensor::mt9m031 {

RegisterTable register_table();

inline constexpr Bits kChipVersion{0x3000};
inline constexpr Bits kLineLength{0x300C};
inline constexpr Bits kLockControl{0x3010};
inline constexpr int kMirrorLocked = 0xBEAF;

inline constexpr std::uint16_t kResetRegister = 0x301A;
inline constexpr Bits kGroupedHold{kResetRegister, 15, 15};
inline constexpr Bits kSerialiserOff{kResetRegister, 12, 12};
inline constexpr Bits kForcedPllOn{kResetRegister, 11, 11};
inline constexpr Bits kRestartBad{kResetRegister, 10, 10};
inline constexpr Bits kMaskBad{kResetRegister, 9, 9};
inline constexpr Bits kGpiEnable{kResetRegister, 8, 8};
inline constexpr Bits kParallelEnable{kResetRegister, 7, 7};
inline constexpr Bits kDrivePins{kResetRegister, 6, 6};
inline constexpr Bits kStandbyAtFrameEnd{kResetRegister, 4, 4};
inline constexpr Bits kLockRegisters{kResetRegister, 3, 3};
inline constexpr Bits kStream{kResetRegister, 2, 2};
inline constexpr Bits kRestart{kResetRegister, 1, 1};
inline constexpr Bits kSoftReset{kResetRegister, 0, 0};

inline constexpr Bits kPedestal{0x301E, 11, 0};
inline constexpr std::uint16_t kGpiStatus = 0x3026;
inline constexpr Bits kStandbyLevel{kGpiStatus, 3, 3};
inline constexpr Bits kTriggerLevel{kGpiStatus, 2, 2};
inline constexpr Bits kOeBarLevel{kGpiStatus, 1, 1};
inline constexpr Bits kSaddrLevel{kGpiStatus, 0, 0};
inline constexpr Bits kLaunchOnFalling{0x3028, 4, 4};

inline constexpr Bits kPllP2{0x302A, 7, 0};
inline constexpr Bits kPllP1{0x302C, 4, 0};
inline constexpr Bits kPllN{0x302E, 5, 0};
inline constexpr Bits kPllM{0x3030, 7, 0};

inline constexpr std::uint16_t kDigitalBinning = 0x3032;
inline constexpr Bits kFrameCount{0x303A};
inline constexpr Bits kStandbyReached{0x303C, 1, 1};
inline constexpr Bits kWritePending{0x303C, 0, 0};

inline constexpr std::uint16_t kReadMode = 0x3040;
inline constexpr Bits kFlip{kReadMode, 15, 15};
inline constexpr Bits kMirror{kReadMode, 14, 14};

inline constexpr Bits kShowCorrectionRows{0x3044, 12, 12};
inline constexpr Bits kShowDeltaDarkRows{0x3044, 11, 11};
inline constexpr Bits kRowNoiseCorrection{0x3044, 10, 10};
inline constexpr Bits kShowDarkColumns{0x3044, 9, 9};

inline constexpr std::uint16_t kFlash = 0x3046;
inline constexpr Bits kFlashLevel{kFlash, 15, 15};
inline constexpr Bits kFlashFired{kFlash, 14, 14};
inline constexpr Bits kFlashEnable{kFlash, 8, 8};
inline constexpr Bits kFlashInvert{kFlash, 7, 7};

inline constexpr std::uint16_t kEmbeddedControl = 0x3064;
inline constexpr Bits kEmbeddedData{kEmbeddedControl, 8, 8};
inline constexpr Bits kEmbeddedStatistics{kEmbeddedControl, 7, 7};

inline constexpr std::uint16_t kDatapathSelect = 0x306E;
inline constexpr Bits kStatisticsAfterBinner{kDatapathSelect, 8, 8};
inline constexpr Bits kTrueBayer{kDatapathSelect, 4, 4};
inline constexpr Bits kLineValidFormat{kDatapathSelect, 1, 0};

inline constexpr Bits kTestPattern{0x3070, 8, 0};
// By Channel.
inline constexpr std::array<Bits, 4> kTestData{
    {{0x3074, 11, 0}, {0x3072, 11, 0}, {0x3076, 11, 0}, {0x3078, 11, 0}}};

inline constexpr std::uint16_t kSequencerData = 0x3086;
inline constexpr std::uint16_t kSequencerControl = 0x3088;
inline constexpr Bits kSequencerStopped{kSequencerControl, 15, 15};
inline constexpr Bits kSequencerStepOnRead{kSequencerControl, 14, 14};
inline constexpr Bits kSequencerAddress{kSequencerControl, 8, 0};

inline constexpr Bits kColumnIncrement{0x30A2, 0, 0};
inline constexpr Bits kFrameExposure{0x30AC};

inline constexpr std::uint16_t kDigitalTest = 0x30B0;
inline constexpr Bits kDataSheetPllBypass{kDigitalTest, 15, 15};
inline constexpr Bits kPllBypass{kDigitalTest, 14, 14};
inline constexpr Bits kContextB{kDigitalTest, 13, 13};
inline constexpr Bits kMonochrome{kDigitalTest, 7, 7};

inline constexpr Bits kTemperature{0x30B2, 9, 0};
inline constexpr Bits kTemperatureClear{0x30B4, 5, 5};
inline constexpr Bits kTemperatureStart{0x30B4, 4, 4};
inline constexpr Bits kTemperaturePower{0x30B4, 0, 0};
// The developer guide's sample part; the register reference lists placeholders.
inline constexpr std::uint16_t kCodeAt70C = 466;
inline constexpr std::uint16_t kCodeAt55C = 445;

inline constexpr std::uint16_t kColumnCorrection = 0x30D4;
inline constexpr Bits kColumnCorrectionEnable{kColumnCorrection, 15, 15};
inline constexpr Bits kColumnCorrectionSetup{kColumnCorrection, 14, 0};
inline constexpr Bits kColumnCorrectionRows{kColumnCorrection, 3, 0};
inline constexpr Bits kBlackLevelOff{0x30EA, 15, 15};

inline constexpr Bits kAeMinColumnGain{0x3100, 6, 5};
inline constexpr Bits kAeDrivesDigitalGain{0x3100, 4, 4};
inline constexpr Bits kAeDrivesColumnGain{0x3100, 1, 1};
inline constexpr Bits kAeEnable{0x3100, 0, 0};
inline constexpr Bits kAeTarget{0x3102};
inline constexpr Bits kAeMinStep{0x3108, 7, 0};
inline constexpr Bits kAeMaxStep{0x310A};
inline constexpr Bits kAeDampOffset{0x310C};
inline constexpr Bits kAeDampSlope{0x310E};
inline constexpr Bits kAeDampCeiling{0x3110};
inline constexpr Bits kAeMaxRows{0x311C};
inline constexpr Bits kAeMinRows{0x311E};
inline constexpr Bits kAeDarkThreshold{0x3124};
inline constexpr Bits kAeColumnGain{0x312A, 9, 8};
inline constexpr Bits kAeDigitalGain{0x312A, 7, 0};
inline constexpr Bits kRoiColumn{0x3140};
inline constexpr Bits kRoiRow{0x3142};
inline constexpr Bits kRoiWidth{0x3144};
inline constexpr Bits kRoiHeight{0x3146};
inline constexpr std::uint16_t kAeMean = 0x3152;
inline constexpr Bits kAeRows{0x3164};
inline constexpr Bits kAeRaiseGainAbove{0x3166};
inline constexpr Bits kAeLowerGainBelow{0x3168};
inline constexpr Bits kDarkCurrent{0x3188};

// Lanes 0 to 3, then the clock lane.
inline constexpr std::array<Bits, 5> kLaneDelay{
    {{0x31C0, 2, 0}, {0x31C0, 5, 3}, {0x31C0, 8, 6}, {0x31C0, 11, 9}, {0x31C0, 14, 12}}};
inline constexpr std::uint16_t kHispiControl = 0x31C6;
inline constexpr Bits kHispiFrameChecksum{kHispiControl, 9, 9};
inline constexpr Bits kHispiTestEnable{kHispiControl, 7, 7};
inline constexpr Bits kHispiTestMode{kHispiControl, 6, 4};
inline constexpr Bits kHispiThreeLanes{kHispiControl, 3, 3};
inline constexpr Bits kHispiStreaming{kHispiControl, 2, 2};
inline constexpr std::uint16_t kFirstLaneChecksum = 0x31C8;
inline constexpr std::uint16_t kLastLaneChecksum = 0x31CE;

inline constexpr std::uint16_t kFrameId = 0x31D2;
inline constexpr Bits kWriteChecksum{0x31D6};
inline constexpr Bits kCursorRow{0x31E8};
inline constexpr Bits kCursorColumn{0x31EA};
inline constexpr Bits kCursorRows{0x31EC};
inline constexpr Bits kCursorColumns{0x31EE};
inline constexpr Bits kAddressSaddrHigh{0x31FC, 15, 9};
inline constexpr Bits kAddressSaddrLow{0x31FC, 7, 1};

// Digital gains count thirty-seconds.
inline constexpr int kUnityGain = 32;

// The registers of which contexts A and B each have a copy.
struct Context {
  Bits x_start;
  Bits x_end;
  Bits y_start;
  Bits y_end;
  Bits y_odd_inc;
  Bits frame_length;
  Bits coarse;
  Bits fine;
  Bits binning;
  Bits column_gain;
  std::array<Bits, 4> gains;  // By Channel.
  Bits global_gain;
};

// clang-format off
inline constexpr std::array<Context, 2> kContexts{{
    {{0x3004}, {0x3008}, {0x3002}, {0x3006}, {0x30A6}, {0x300A}, {0x3012}, {0x3014},
     {kDigitalBinning, 1, 0}, {kDigitalTest, 5, 4},
     {{{0x3056}, {0x305A}, {0x3058}, {0x305C}}}, {0x305E}},
    {{0x308A}, {0x308E}, {0x308C}, {0x3090}, {0x30A8}, {0x30AA}, {0x3016}, {0x3018},
     {kDigitalBinning, 5, 4}, {kDigitalTest, 9, 8},
     {{{0x30BC}, {0x30C0}, {0x30BE}, {0x30C2}}}, {0x30C4}},
}};
// clang-format on

}  // namespace vsensor::mt9m031
