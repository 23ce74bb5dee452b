#pragma once

#include <array>

#include "models/core/register_table.h"

namespace vsensor::mt9d011 {

inline constexpr Bits kRowStart{0x01, 10, 0};
inline constexpr Bits kColumnStart{0x02, 10, 0};
inline constexpr Bits kRowWidth{0x03, 10, 0};
inline constexpr Bits kColumnWidth{0x04, 10, 0};
inline constexpr Bits kHorizontalBlankB{0x05, 13, 0};
inline constexpr Bits kVerticalBlankB{0x06, 14, 0};
inline constexpr Bits kHorizontalBlankA{0x07, 13, 0};
inline constexpr Bits kVerticalBlankA{0x08, 14, 0};
inline constexpr Bits kShutterWidth{0x09, 15, 0};
inline constexpr Bits kInvertPixclk{0x0A, 8, 8};
inline constexpr Bits kPixclkDelay{0x0A, 7, 4};
inline constexpr Bits kPixelPeriod{0x0A, 2, 0};
inline constexpr Bits kExtraDelay{0x0B, 13, 0};
inline constexpr Bits kShutterDelay{0x0C, 13, 0};
inline constexpr Bits kHold{0x0D, 15, 15};
inline constexpr Bits kSwapAddress{0x0D, 10, 10};
inline constexpr Bits kRestartBadFrames{0x0D, 9, 9};
inline constexpr Bits kShowBadFrames{0x0D, 8, 8};
inline constexpr Bits kInhibitStandby{0x0D, 7, 7};
inline constexpr Bits kDrivePins{0x0D, 6, 6};
inline constexpr Bits kOutputDisable{0x0D, 4, 4};
inline constexpr Bits kSoftStandby{0x0D, 2, 2};
inline constexpr Bits kRestart{0x0D, 1, 1};
inline constexpr Bits kReset{0x0D, 0, 0};
inline constexpr Bits kEarlyFall{0x1F, 15, 15};
inline constexpr Bits kEarlyFallRows{0x1F, 14, 8};
inline constexpr Bits kEarlyRise{0x1F, 7, 7};
inline constexpr Bits kEarlyRiseRows{0x1F, 6, 0};

inline constexpr std::uint16_t kReadModeB = 0x20;
inline constexpr std::uint16_t kReadModeA = 0x21;
constexpr Bits binning_of(std::uint16_t mode) { return {mode, 15, 15}; }
constexpr Bits one_adc_of(std::uint16_t mode) { return {mode, 10, 10}; }
// The top bit enables skipping, and the other two are log2(skip) - 1.
constexpr Bits column_skip_of(std::uint16_t mode) { return {mode, 7, 5}; }
constexpr Bits row_skip_of(std::uint16_t mode) { return {mode, 4, 2}; }
// These hold in both contexts. The zoom is coded as the skips are.
inline constexpr Bits kZoom{kReadModeB, 13, 11};
inline constexpr Bits kShowBorder{kReadModeB, 9, 9};
inline constexpr Bits kBorder{kReadModeB, 8, 8};
inline constexpr Bits kMirrorColumns{kReadModeB, 1, 1};
inline constexpr Bits kMirrorRows{kReadModeB, 0, 0};

inline constexpr Bits kMoreDarkColumns{0x22, 10, 10};
inline constexpr Bits kShowDarkColumns{0x22, 9, 9};
inline constexpr Bits kReadDarkColumns{0x22, 8, 8};
inline constexpr Bits kShowDarkRows{0x22, 7, 7};
inline constexpr Bits kFirstDarkRow{0x22, 6, 4};
inline constexpr Bits kReadDarkRows{0x22, 3, 3};
inline constexpr Bits kDarkRowCount{0x22, 2, 0};
inline constexpr Bits kFlashState{0x23, 15, 15};
inline constexpr Bits kFrameFlashed{0x23, 14, 14};
inline constexpr Bits kXenon{0x23, 13, 13};
inline constexpr Bits kFlashDelay{0x23, 12, 11};
inline constexpr Bits kFireAtEndOfReset{0x23, 10, 10};
inline constexpr Bits kEveryFrame{0x23, 9, 9};
inline constexpr Bits kLed{0x23, 8, 8};
inline constexpr Bits kXenonLength{0x23, 7, 0};
inline constexpr Bits kXorLineValid{0x25, 15, 15};
inline constexpr Bits kContinuousLineValid{0x25, 14, 14};
inline constexpr Bits kShowBottomRows{0x26, 7, 7};
inline constexpr Bits kFirstBottomRow{0x26, 6, 4};
inline constexpr Bits kReadBottomRows{0x26, 3, 3};
inline constexpr Bits kBottomRowCount{0x26, 2, 0};

// By Channel.
inline constexpr std::array<std::uint16_t, 4> kGainRegisters{0x2B, 0x2D, 0x2C, 0x2E};
inline constexpr std::array<std::uint16_t, 4> kDarkAverageRegisters{0x5B, 0x5D, 0x5C, 0x5E};
inline constexpr std::array<std::uint16_t, 4> kOffsetRegisters{0x61, 0x63, 0x62, 0x64};
inline constexpr std::uint16_t kGlobalGain = 0x2F;
constexpr Bits digital_doublers_of(std::uint16_t gain) { return {gain, 11, 9}; }
constexpr Bits analog_doublers_of(std::uint16_t gain) { return {gain, 8, 7}; }
constexpr Bits initial_gain_of(std::uint16_t gain) { return {gain, 6, 0}; }
constexpr Bits sign_of(std::uint16_t offset) { return {offset, 8, 8}; }
constexpr Bits magnitude_of(std::uint16_t offset) { return {offset, 7, 0}; }

inline constexpr Bits kFrameWiseCorrection{0x30, 15, 15};
inline constexpr Bits kGainThreshold{0x30, 14, 12};
inline constexpr Bits kUseDarkRowMean{0x30, 11, 11};
inline constexpr Bits kRowCorrection{0x30, 10, 10};
inline constexpr Bits kRowConstant{0x30, 9, 0};
inline constexpr std::uint16_t kAntiEclipse = 0x38;
inline constexpr std::uint16_t kAntiEclipseOn = 0x0826;
inline constexpr Bits kVrefHigh{0x41, 7, 4};
inline constexpr Bits kVrefLow{0x41, 3, 0};
inline constexpr Bits kBlackRows{0x59, 7, 0};
inline constexpr Bits kOffsetGain{0x5A, 1, 0};
inline constexpr Bits kUpperThreshold{0x5F, 14, 8};
inline constexpr Bits kLowerThreshold{0x5F, 6, 0};
inline constexpr Bits kNoRapidSweep{0x60, 15, 15};
inline constexpr Bits kRecalculate{0x60, 12, 12};
inline constexpr Bits kLimitSweep{0x60, 10, 10};
inline constexpr Bits kFreezeOffsets{0x60, 9, 9};
inline constexpr Bits kRampOffsets{0x60, 8, 8};
inline constexpr Bits kAveraging{0x60, 7, 5};
inline constexpr Bits kSweepByOne{0x60, 4, 4};
inline constexpr Bits kSwapOffsets{0x60, 3, 3};
inline constexpr Bits kLockRedBlue{0x60, 2, 2};
inline constexpr Bits kLockGreens{0x60, 1, 1};
inline constexpr Bits kManualOffsets{0x60, 0, 0};

inline constexpr Bits kBypassPll{0x65, 15, 15};
inline constexpr Bits kPllOff{0x65, 14, 14};
inline constexpr Bits kPllOffInStandby{0x65, 13, 13};
inline constexpr Bits kPllM{0x66, 15, 8};
inline constexpr Bits kPllN{0x66, 5, 0};
inline constexpr Bits kPllP{0x67, 6, 0};

inline constexpr Bits kStartGlobalReset{0xC0, 15, 15};
inline constexpr Bits kStrobeEndsWithReadout{0xC0, 1, 1};
inline constexpr Bits kPinEndsIntegration{0xC0, 0, 0};
inline constexpr Bits kStartIntegration{0xC1};
inline constexpr Bits kStartReadout{0xC2};
inline constexpr Bits kAssertStrobe{0xC3};
inline constexpr Bits kDeassertStrobe{0xC4};
inline constexpr Bits kAssertFlash{0xC5};
inline constexpr Bits kDeassertFlash{0xC6};

// AIN1 to AIN3.
inline constexpr std::array<Bits, 3> kSamples{{{0xE2, 9, 0}, {0xE1, 9, 0}, {0xE0, 9, 0}}};
inline constexpr Bits kSampleInputs{0xE3, 15, 15};
inline constexpr Bits kShowSamples{0xE3, 14, 14};
inline constexpr Bits kPage{0xF0, 2, 0};
inline constexpr std::uint16_t kByteWiseAddress = 0xF1;
inline constexpr Bits kContextRestart{0xF2, 15, 15};
inline constexpr Bits kContextXenon{0xF2, 7, 7};
inline constexpr Bits kReadModeContext{0xF2, 3, 3};
inline constexpr Bits kContextLed{0xF2, 2, 2};
inline constexpr Bits kVerticalContext{0xF2, 1, 1};
inline constexpr Bits kHorizontalContext{0xF2, 0, 0};

const RegisterTable& register_table();

}  // namespace vsensor::mt9d011
