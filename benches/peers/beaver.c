/* beaver TABLE: the steps of a two-symbol Turing machine on a blank tape, by a plain table loop. */
#include <stdio.h>
#include <string.h>

static unsigned char tape[1 << 20];
static struct { unsigned char write, next; signed char shift; } moves[26][2];

int main(int count, char **arguments) {
    if (count != 2) return 2;
    for (size_t state = 0; 7 * state < strlen(arguments[1]); state++) {
        for (int read = 0; read < 2; read++) {
            const char *move = arguments[1] + 7 * state + 3 * read;
            moves[state][read].write = move[0] - '0';
            moves[state][read].shift = move[1] == 'R' ? 1 : -1;
            moves[state][read].next = move[2] - 'A';
        }
    }
    long steps = 0;
    unsigned char *head = tape + sizeof tape / 2;
    for (int state = 0; state != 'Z' - 'A'; steps++) {
        int read = *head;
        *head = moves[state][read].write;
        head += moves[state][read].shift;
        state = moves[state][read].next;
    }
    printf("%ld\n", steps);
}
