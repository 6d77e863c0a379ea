//! Floats and structs: bodies that pull on one another.

#[derive(Clone, Copy)]
struct Body {
    place: [f64; 3],
    speed: [f64; 3],
    mass: f64,
}

fn step(bodies: &mut [Body], time: f64) {
    for i in 0..bodies.len() {
        for j in i + 1..bodies.len() {
            let mut gap = [0.0; 3];
            for axis in 0..3 {
                gap[axis] = bodies[i].place[axis] - bodies[j].place[axis];
            }
            let squared = gap[0] * gap[0] + gap[1] * gap[1] + gap[2] * gap[2] + 0.01;
            let pull = time / (squared * squared.sqrt());
            for axis in 0..3 {
                bodies[i].speed[axis] -= gap[axis] * bodies[j].mass * pull;
                bodies[j].speed[axis] += gap[axis] * bodies[i].mass * pull;
            }
        }
    }
    for body in bodies {
        for axis in 0..3 {
            body.place[axis] += body.speed[axis] * time;
        }
    }
}

fn main() {
    let start = |n: u32| Body {
        place: [f64::from(n), f64::from(n * n % 7), f64::from(n % 3)],
        speed: [0.0, 0.1, 0.0],
        mass: 1.0 + f64::from(n % 4),
    };
    let mut bodies: Vec<Body> = (0..20).map(start).collect();
    for _ in 0..700_000 {
        step(&mut bodies, 0.001);
    }
    println!("{:.6}", bodies.iter().map(|body| body.place[0].abs()).sum::<f64>());
}
