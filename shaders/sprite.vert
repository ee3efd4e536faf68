#version 330 core
layout(location = 0) in vec4 position;
layout(location = 1) in vec3 texel;
layout(location = 2) in vec4 red;
layout(location = 3) in vec4 green;
layout(location = 4) in vec4 blue;
layout(location = 5) in vec4 rest;

out vec3 in_sheet;
flat out mat4 tints;

void main()
{
    gl_Position = position;
    in_sheet = texel;
    tints = rest.a * mat4(red.rgb - rest.rgb, 0, green.rgb - rest.rgb, 0, blue.rgb - rest.rgb, 0, rest.rgb, 1);
}
