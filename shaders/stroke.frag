#version 330 core
noperspective in vec4 tint;
noperspective in vec2 in_stroke;
out vec4 fragment;

void main() { fragment = tint * clamp(in_stroke.y + 0.5 - abs(in_stroke.x), 0.0, min(2.0 * in_stroke.y, 1.0)); }
