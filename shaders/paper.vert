#version 330 core
layout(location = 0) in vec2 corner;

uniform vec2 viewport;
uniform vec4 placing; // a complex factor and a shift, from pixels to the texture

noperspective out vec2 in_paper;

void main()
{
    gl_Position = vec4(corner, 0, 1);
    vec2 pixel = (vec2(corner.x, -corner.y) + 1.0) * 0.5 * viewport;
    in_paper = placing.x * pixel + placing.y * vec2(-pixel.y, pixel.x) + placing.zw;
}
