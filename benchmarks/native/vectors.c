/* Small structs as values. */
#include <math.h>
#include <stdio.h>

typedef struct { double x, y, z; } Vector;
typedef struct { Vector position, velocity; } Particle;

static Vector add(Vector a, Vector b) { return (Vector){a.x + b.x, a.y + b.y, a.z + b.z}; }
static Vector scale(Vector a, double k) { return (Vector){a.x * k, a.y * k, a.z * k}; }
static double length(Vector a) { return sqrt(a.x * a.x + a.y * a.y + a.z * a.z); }

int main(void) {
    Particle particles[100];
    for (int i = 0; i < 100; i++) particles[i] = (Particle){{1.0 + i / 100.0, 0.0, 0.5}, {0.0, 0.8, i / 1000.0}};
    for (long step = 0; step < 400000; step++) {
        for (Particle *p = particles; p < particles + 100; p++) {
            double distance = length(p->position);
            Vector pull = scale(p->position, -1.0 / (distance * distance * distance));
            p->velocity = add(p->velocity, scale(pull, 0.001));
            p->position = add(p->position, scale(p->velocity, 0.001));
        }
    }
    printf("%ld\n", (long)(length(particles[7].position) * 1000000.0));
    return 0;
}
