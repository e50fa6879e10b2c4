/* A gwstation whose port 1 is a pseudo-terminal with a scripted device on it. */
#pragma once

#include "site.h"

enum { PEER_SLOTS = 16 };

typedef struct Peer {
    Site *site;
    int master, slave;
    GThread *thread;
    atomic_bool ending;

    GMutex lock;         /* for all below */
    GString *heard;      /* every byte */
    GHashTable *replies; /* by line, without its CR; they come before a modem's own */
    bool is_modem, mute;
    char *stored[PEER_SLOTS];
} Peer;

/* Starts a station with the port KIND:DEVICE and its options, and the blocks on one sheet. */
Peer *peer_new(const char *kind, const char *options, const char *sheet);
void peer_free(Peer *peer);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(Peer, peer_free)

/* The strings must last. A reply of NULL withdraws it. */
void peer_script(Peer *peer, const char *line, const char *reply);
void peer_mute(Peer *peer, bool mute);
unsigned peer_count(Peer *peer, const char *bytes);

/* Stores a UCS-2 message from an international number with an even count of digits. */
void peer_deliver(Peer *peer, const char *digits, const char *text, int minutes_ago);
bool peer_is_empty(Peer *peer);

/* In hex, by way of iconv. */
char *ucs2(const char *text);

/* Through gwctl: "block.pin=value ..." and "block.pin ...", whose values come one a line. */
void peer_write(Peer *peer, const char *settings);
bool peer_reads(Peer *peer, const char *pins, const char *values);
