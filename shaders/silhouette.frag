#version 330 core
in vec3 in_sheet;
flat in mat4 tints;
out vec4 fragment;

uniform sampler2DArray sheet;

void main() { fragment = tints[3] * textureLod(sheet, in_sheet, 0.0).a; }
