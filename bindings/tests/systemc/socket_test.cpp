#include <tlm_utils/simple_initiator_socket.h>
#include <vsensor/mt9m031.h>

#include "bindings/tests/systemc/testbench.h"

namespace vsensor::testing {
namespace {

using namespace sc_core;
using namespace tlm;

struct Initiator : sc_module {
  Initiator(const sc_module_name& name, ImageSensor& target) : sc_module(name) {
    socket.bind(target.i2c);
    socket.register_nb_transport_bw(this, &Initiator::answer);
  }
  void prepare(tlm_command command, std::uint64_t address, std::vector<std::uint8_t> bytes) {
    data = std::move(bytes);
    payload.set_command(command);
    payload.set_address(address);
    payload.set_data_ptr(data.data());
    payload.set_data_length(data.size());
    payload.set_streaming_width(data.size());
    payload.set_byte_enable_ptr(nullptr);
    payload.set_response_status(TLM_INCOMPLETE_RESPONSE);
  }
  tlm_response_status send(sc_time delay = SC_ZERO_TIME) {
    socket->b_transport(payload, delay);
    wait(delay);
    return payload.get_response_status();
  }
  tlm_response_status send(tlm_command command, std::uint64_t address,
                           std::vector<std::uint8_t> bytes) {
    prepare(command, address, std::move(bytes));
    return send();
  }
  unsigned debug(tlm_command command, std::uint64_t address, std::vector<std::uint8_t> bytes) {
    prepare(command, address, std::move(bytes));
    return socket->transport_dbg(payload);
  }
  tlm_sync_enum answer(tlm_generic_payload&, tlm_phase& phase, sc_time&) {
    if (phase != BEGIN_RESP) return TLM_ACCEPTED;
    answered.notify();
    return TLM_COMPLETED;
  }

  tlm_utils::simple_initiator_socket<Initiator> socket{"socket"};
  tlm_generic_payload payload;
  std::vector<std::uint8_t> data;
  sc_event answered;
};

using Bytes = std::vector<std::uint8_t>;
constexpr std::uint64_t kRegisters = i2c_register_address(0x5D, 0);

TEST(Socket, ATransferTakesItsTimeAfterTheCallersDelay) {
  Mt9t031 camera("camera");
  Initiator cpu("cpu", camera);
  simulate({[&] {
    cpu.prepare(TLM_WRITE_COMMAND, kRegisters + 0x04, {0x02, 0x7F});
    EXPECT_EQ(cpu.send(sc_time(1, SC_MS)), TLM_OK_RESPONSE);
    // Four bytes of nine bits at 400 kHz, and about a period each for the start and the stop.
    EXPECT_NEAR(sc_time_stamp().to_seconds(), 1e-3 + 38 * 2.5e-6, 1e-6);
    EXPECT_EQ(cpu.send(TLM_READ_COMMAND, kRegisters + 0x03, Bytes(4)), TLM_OK_RESPONSE);
    EXPECT_EQ(cpu.data, (Bytes{0x05, 0xFF, 0x02, 0x7F}));

    EXPECT_EQ(cpu.send(TLM_WRITE_COMMAND, i2c_message_address(0x5D), {0x00}), TLM_OK_RESPONSE);
    EXPECT_EQ(cpu.send(TLM_READ_COMMAND, i2c_message_address(0x5D), Bytes(2)), TLM_OK_RESPONSE);
    EXPECT_EQ(cpu.data, (Bytes{0x16, 0x21}));
  }});
}

TEST(Socket, GivesTheBaseProtocolsErrors) {
  catch_reports();
  Mt9t031 camera("camera");
  Initiator cpu("cpu", camera);
  simulate({[&] {
    const std::uint64_t width = kRegisters + 0x04;
    EXPECT_EQ(cpu.send(TLM_WRITE_COMMAND, width, Bytes(3)), TLM_BURST_ERROR_RESPONSE);
    EXPECT_EQ(cpu.send(TLM_WRITE_COMMAND, width, {}), TLM_BURST_ERROR_RESPONSE);
    cpu.prepare(TLM_WRITE_COMMAND, width, Bytes(4));
    cpu.payload.set_streaming_width(2);
    EXPECT_EQ(cpu.send(), TLM_BURST_ERROR_RESPONSE);
    unsigned char enables[] = {TLM_BYTE_ENABLED, TLM_BYTE_DISABLED};
    cpu.prepare(TLM_WRITE_COMMAND, width, Bytes(2));
    cpu.payload.set_byte_enable_ptr(enables);
    cpu.payload.set_byte_enable_length(2);
    EXPECT_EQ(cpu.send(), TLM_BYTE_ENABLE_ERROR_RESPONSE);
    for (const std::uint64_t address : {kRegisters + 0x100, std::uint64_t{0xBA}, width << 8}) {
      EXPECT_EQ(cpu.send(TLM_READ_COMMAND, address, Bytes(2)), TLM_ADDRESS_ERROR_RESPONSE);
    }
    EXPECT_EQ(cpu.send(TLM_IGNORE_COMMAND, width, Bytes(2)), TLM_OK_RESPONSE);
    EXPECT_EQ(sc_time_stamp(), SC_ZERO_TIME);

    EXPECT_EQ(cpu.send(TLM_READ_COMMAND, i2c_register_address(0x5C, 0), Bytes(2)),
              TLM_ADDRESS_ERROR_RESPONSE);
    cpu.send(TLM_READ_COMMAND, width, Bytes(2));
    EXPECT_EQ(cpu.data, (Bytes{0x07, 0xFF})) << "a refused write had an effect";
    tlm_dmi dmi;
    EXPECT_FALSE(cpu.socket->get_direct_mem_ptr(cpu.payload, dmi));
  }});
}

TEST(Socket, AnEmptyMessageScansTheBus) {
  Mt9t031 camera("camera");
  Initiator cpu("cpu", camera);
  simulate({[&] {
    EXPECT_EQ(cpu.send(TLM_WRITE_COMMAND, i2c_message_address(0x5D), {}), TLM_OK_RESPONSE);
    EXPECT_EQ(cpu.send(TLM_WRITE_COMMAND, i2c_message_address(0x5C), {}),
              TLM_ADDRESS_ERROR_RESPONSE);
  }});
}

TEST(Socket, DebugAccessTakesNoTimeAndCountsWholeRegisters) {
  Mt9m031 camera("camera");
  Initiator cpu("cpu", camera);
  const std::uint64_t exposure = i2c_register_address(0x10, 0x3012);
  sc_start(SC_ZERO_TIME);
  EXPECT_EQ(cpu.debug(TLM_WRITE_COMMAND, exposure, {0x01, 0x02, 0x00, 0x04}), 4U);
  EXPECT_EQ(cpu.debug(TLM_READ_COMMAND, exposure, Bytes(5)), 4U);
  EXPECT_EQ(cpu.data, (Bytes{0x01, 0x02, 0x00, 0x04, 0}));
  EXPECT_EQ(cpu.debug(TLM_READ_COMMAND, exposure + 1, Bytes(2)), 0U);
  EXPECT_EQ(cpu.debug(TLM_READ_COMMAND, i2c_register_address(0x10, 0xFFFE), Bytes(8)), 2U);
  EXPECT_EQ(cpu.debug(TLM_READ_COMMAND, i2c_register_address(0x11, 0x3012), Bytes(2)), 0U);
  EXPECT_EQ(cpu.debug(TLM_READ_COMMAND, i2c_message_address(0x10), Bytes(2)), 0U);
  EXPECT_EQ(cpu.payload.get_response_status(), TLM_INCOMPLETE_RESPONSE);
}

TEST(Socket, ALoaderMayWriteBeforeTheSimulationStarts) {
  struct Loader : Initiator {
    using Initiator::Initiator;
    void end_of_elaboration() override { debug(TLM_WRITE_COMMAND, kRegisters + 0x03, {0, 3}); }
    void start_of_simulation() override { debug(TLM_WRITE_COMMAND, kRegisters + 0x04, {0, 15}); }
  };
  Mt9t031 camera("camera");
  Loader loader("loader", camera);
  FrameCollector frames(camera);
  simulate({[&] {
    frames.next();
    EXPECT_EQ(frames.next().pixels.size(), 4U * 16U);
  }});
}

TEST(Socket, TakesNonBlockingTransport) {
  struct : tlm_mm_interface {
    void free(tlm_generic_payload*) override {}
  } manager;
  Mt9t031 camera("camera");
  Initiator cpu("cpu", camera);
  simulate({[&] {
    cpu.prepare(TLM_READ_COMMAND, kRegisters, Bytes(2));
    cpu.payload.set_mm(&manager);
    cpu.payload.acquire();
    tlm_phase phase = BEGIN_REQ;
    sc_time delay;
    EXPECT_EQ(cpu.socket->nb_transport_fw(cpu.payload, phase, delay), TLM_ACCEPTED);
    wait(cpu.answered);
    EXPECT_EQ(cpu.data, (Bytes{0x16, 0x21}));
  }});
}

}  // namespace
}  // namespace vsensor::testing
