#version 330 core
layout(location = 0) in vec3 position;
layout(location = 1) in vec2 across; // pixels from the middle, and the half-width
layout(location = 2) in vec4 colour;

noperspective out vec4 tint;
noperspective out vec2 in_stroke;

void main()
{
    gl_Position = vec4(position, 1);
    tint = vec4(colour.rgb, 1) * colour.a;
    in_stroke = across;
}
