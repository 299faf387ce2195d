/* tapes N: the steps of a binary counter on two tapes over N marks, by a plain table loop. */
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum { BLANK, MARK, ZERO, ONE, SYMBOLS };
enum { READ, CARRY, HOME, DONE };
static struct move { unsigned char write[2], next; signed char shift[2]; } moves[DONE][SYMBOLS][SYMBOLS];

int main(int count, char **arguments) {
    if (count != 2) return 2;
    size_t marks = strtoul(arguments[1], NULL, 10);
    moves[READ][MARK][BLANK] = (struct move){{MARK, BLANK}, CARRY, {1, 1}};
    moves[READ][BLANK][BLANK] = (struct move){{BLANK, BLANK}, DONE, {0, 0}};
    for (int first = BLANK; first <= MARK; first++) {
        moves[CARRY][first][ONE] = (struct move){{first, ZERO}, CARRY, {0, 1}};
        moves[CARRY][first][ZERO] = moves[CARRY][first][BLANK] = (struct move){{first, ONE}, HOME, {0, -1}};
        moves[HOME][first][ZERO] = (struct move){{first, ZERO}, HOME, {0, -1}};
        moves[HOME][first][BLANK] = (struct move){{first, BLANK}, READ, {0, 0}};
    }
    unsigned char *input = calloc(marks + 1, 1), *counter = calloc(80, 1);
    if (!input || !counter) return 1;
    memset(input, MARK, marks);
    long steps = 0;
    for (int state = READ; state != DONE; steps++) {
        struct move move = moves[state][*input][*counter];
        *input = move.write[0];
        *counter = move.write[1];
        input += move.shift[0];
        counter += move.shift[1];
        state = move.next;
    }
    printf("%ld\n", steps);
}
