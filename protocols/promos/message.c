#include "protocols/promos/message.h"

#include "protocols/crc32.h"
#include "protocols/sha256.h"

enum { SIGNED = 0x80, CHECK_BYTES = 4, REPLY_HEAD = 7 };

static uint32_t u32_at(const uint8_t *bytes)
{
    GwReader reader = gw_reader(bytes, sizeof(uint32_t));

    return gw_read_u32(&reader);
}

uint32_t gw_challenge_session(const uint8_t challenge[GW_CHALLENGE_BYTES])
{
    return u32_at(challenge);
}

static uint32_t request_check(uint8_t station, const uint8_t *body, size_t length)
{
    return gw_crc32(gw_crc32(0, &station, 1), body, length);
}

static void sign(const GwSigner *signer, uint8_t station, const uint8_t *body, size_t length,
                 uint8_t mac[GW_SHA256_BYTES])
{
    GwSha256 sha;

    gw_hmac_begin(&sha, signer->key, signer->key_length);
    gw_sha256_add(&sha, signer->challenge, GW_CHALLENGE_BYTES);
    gw_sha256_add(&sha, &station, 1);
    gw_sha256_add(&sha, body, length);
    gw_hmac_end(&sha, signer->key, signer->key_length, mac);
}

void gw_request_write(GwWriter *body, GwRequest *request, const GwSigner *signer)
{
    request->is_signed = signer != NULL;
    gw_write_u8(body, GW_MESSAGE_REQUEST);
    gw_write_u8(body, signer ? request->opcode | SIGNED : request->opcode);
    gw_write_u32(body, request->sequence);
    if (gw_opcode_has_session(request->opcode))
        gw_write_u32(body, request->session);
    gw_write_bytes(body, request->payload.data, request->payload.length);
    if (signer) {
        uint8_t mac[GW_SHA256_BYTES];

        sign(signer, request->station, body->data, body->at, mac);
        gw_write_bytes(body, mac, GW_SIGNATURE_BYTES);
    }
    request->check = request_check(request->station, body->data, body->at);
    gw_write_u32(body, request->check);
}

/* What lies between the head that has been read and a tail of the given size. */
static bool take_payload(GwReader *body, size_t tail, GwReader *payload)
{
    if (body->failed || gw_reader_left(body) < tail)
        return false;
    *payload = gw_reader(body->data + body->at, gw_reader_left(body) - tail);
    return true;
}

bool gw_request_parse(const GwPromosFrame *frame, GwRequest *request)
{
    GwReader body = gw_reader(frame->body, frame->length);

    if (gw_read_u8(&body) != GW_MESSAGE_REQUEST)
        return false;

    uint8_t code = gw_read_u8(&body);
    *request = (GwRequest){frame->destination, code & ~SIGNED, code & SIGNED, gw_read_u32(&body)};
    if (gw_opcode_has_session(request->opcode))
        request->session = gw_read_u32(&body);
    if (!take_payload(&body, CHECK_BYTES + (request->is_signed ? GW_SIGNATURE_BYTES : 0),
                      &request->payload))
        return false;

    size_t checked = frame->length - CHECK_BYTES;
    request->check = u32_at(frame->body + checked);
    return request->check == request_check(request->station, frame->body, checked);
}

bool gw_request_verify(const GwPromosFrame *frame, const GwSigner *signer)
{
    size_t length = frame->length - CHECK_BYTES - GW_SIGNATURE_BYTES;
    uint8_t mac[GW_SHA256_BYTES];
    uint8_t difference = 0;

    sign(signer, frame->destination, frame->body, length, mac);
    /* Takes the same time wherever the first wrong byte is. */
    for (size_t i = 0; i < GW_SIGNATURE_BYTES; i++)
        difference |= mac[i] ^ frame->body[length + i];
    return difference == 0;
}

GwWriter gw_reply_begin(const GwWriter *body)
{
    return gw_writer(body->data + REPLY_HEAD, GW_REPLY_ROOM);
}

void gw_reply_end(GwWriter *body, const GwRequest *request, uint8_t status, size_t payload_length)
{
    gw_write_u8(body, GW_MESSAGE_REPLY);
    gw_write_u8(body, request->opcode);
    gw_write_u32(body, request->sequence);
    gw_write_u8(body, status);
    body->at += payload_length;
    gw_write_u32(body, gw_crc32(request->check, body->data, body->at));
}

bool gw_reply_parse(const GwPromosFrame *frame, const GwRequest *request, GwReply *reply)
{
    GwReader body = gw_reader(frame->body, frame->length);

    if (gw_read_u8(&body) != GW_MESSAGE_REPLY)
        return false;
    reply->opcode = gw_read_u8(&body);
    reply->sequence = gw_read_u32(&body);
    reply->status = gw_read_u8(&body);
    if (!take_payload(&body, CHECK_BYTES, &reply->payload))
        return false;

    size_t checked = frame->length - CHECK_BYTES;
    return !request ||
           (reply->opcode == request->opcode && reply->sequence == request->sequence &&
            u32_at(frame->body + checked) == gw_crc32(request->check, frame->body, checked));
}
