#version 330 core
noperspective in vec2 in_paper;
out vec4 fragment;

uniform sampler2D grain;

void main() { fragment = vec4(textureLod(grain, in_paper, 0.0).rrr, 1); }
