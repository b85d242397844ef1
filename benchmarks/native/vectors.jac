"""Small objects as values, with operator methods."""

import math;

obj Vector {
    has x: float,
        y: float,
        z: float;

    def __add__(other: Vector) -> Vector {
        return Vector(self.x + other.x, self.y + other.y, self.z + other.z);
    }

    def __mul__(k: float) -> Vector {
        return Vector(self.x * k, self.y * k, self.z * k);
    }

    def length() -> float {
        return math.sqrt(self.x * self.x + self.y * self.y + self.z * self.z);
    }
}

obj Particle {
    has position: Vector,
        velocity: Vector;
}

with entry {
    particles: list[Particle] = [
        Particle(Vector(1.0 + i / 100, 0.0, 0.5), Vector(0.0, 0.8, i / 1000)) for i in range(100)
    ];
    for step in range(400000) {
        for p in particles {
            distance: float = p.position.length();
            pull: Vector = p.position * (-1.0 / (distance * distance * distance));
            p.velocity = p.velocity + pull * 0.001;
            p.position = p.position + p.velocity * 0.001;
        }
    }
    print(int(particles[7].position.length() * 1000000.0));
}
